/** Builds dist/: the three entry points, the script-tag bundle and the types. */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { rmSync } from "node:fs";
import { buildDeclarations } from "./declarations.js";
import { ENTRIES } from "./entries.js";
import { inRoot } from "./paths.js";

const common: BuildOptions = { absWorkingDir: inRoot("packages"), bundle: true, sourcemap: true, target: "es2022" };

const globalTone: Plugin = {
  name: "global-tone",
  setup(bundler) {
    bundler.onResolve({ filter: /^tone$/ }, ({ path }) => ({ path, namespace: "global" }));
    bundler.onLoad({ filter: /./, namespace: "global" }, () => ({
      contents: `if (!globalThis.Tone) throw new Error("Buttertone needs Tone: put Tone's script tag before this one.");
        module.exports = globalThis.Tone;`,
    }));
  },
};

rmSync(inRoot("dist"), { recursive: true, force: true });
await build({
  ...common,
  entryPoints: ENTRIES,
  outdir: inRoot("dist"),
  format: "esm",
  splitting: true,
  external: ["tone", "rxjs"],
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
buildDeclarations(Object.values(ENTRIES));
