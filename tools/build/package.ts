/** Builds dist/: the entry points, the script-tag bundle, the worklet for sites to host, and the types. */
import { FILTER_MODULE, SYNTH_MODULE } from "@buttertone/web-audio/main-thread";
import { build, type BuildOptions } from "esbuild";
import { rmSync } from "node:fs";
import { buildDeclarations } from "./declarations.js";
import { ENTRIES } from "./entries.js";
import { globalTone } from "./global-tone.js";
import { inRoot, writeFile } from "./paths.js";

const common: BuildOptions = {
  absWorkingDir: inRoot("packages"),
  bundle: true,
  sourcemap: true,
  target: "es2022",
};

rmSync(inRoot("dist"), { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ENTRIES,
  outdir: inRoot("dist"),
  format: "esm",
  splitting: true,
  external: ["rxjs", "tone"],
});
await build({
  ...common,
  entryPoints: [ENTRIES.index],
  outfile: inRoot("dist/buttertone.min.js"),
  format: "iife",
  globalName: "Buttertone",
  minify: true,
  plugins: [globalTone],
});
writeFile(inRoot("dist/worklet.js"), FILTER_MODULE.source + SYNTH_MODULE.source);
buildDeclarations(Object.values(ENTRIES));
