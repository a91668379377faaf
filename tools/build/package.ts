/** Builds dist/: the entry points, the script-tag bundle, the worklet for sites to host, and the types. */
import { FILTER_MODULE, SYNTH_MODULE } from "@buttertone/web-audio/main-thread";
import { build, type BuildOptions } from "esbuild";
import { rmSync } from "node:fs";
import { buildDeclarations } from "./declarations.js";
import { ENTRIES } from "./entries.js";
import { inRoot, writeFile } from "./paths.js";
import { gatheredToneImports, globalTone, TONE_EXTRAS } from "./tone-imports.js";

/** Members of internal interfaces, whose names a user's minifier would have to keep. None may ever be public, or written as a string. */
const INTERNAL =
  /^(createWorkletNode|beforeRendering|byBuild|hosted|onRemove|handOver|liveValue|addInput|addMix|markOnset|openOutlet|reshapes|orderStep|rescales|lastPeak|feed|hold|peek|watch|knee|clipper|constant|table|native|moves|params|loaded|placeholder)$/;

const common: BuildOptions = {
  mangleProps: INTERNAL,
  absWorkingDir: inRoot("packages"),
  bundle: true,
  sourcemap: true,
  minifySyntax: true,
  target: "es2022",
};

rmSync(inRoot("dist"), { recursive: true, force: true });
await build({
  ...common,
  // As an entry the worklet gets a chunk of its own. In the middle of the other code, it would keep gzip from seeing across it.
  entryPoints: { "filter-module": "web-audio/src/generated/filter-module.ts", [TONE_EXTRAS]: TONE_EXTRAS, ...ENTRIES },
  outdir: inRoot("dist"),
  format: "esm",
  splitting: true,
  external: ["rxjs"],
  plugins: [gatheredToneImports],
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
