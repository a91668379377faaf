import { build, type Plugin as BundlerPlugin } from "esbuild";
import { resolve } from "node:path";
import type { Plugin } from "vite";

/** Libraries are Vite's to serve, and so is a file that is asked for with a query. */
const leaveToVite: BundlerPlugin = {
  name: "leave-to-vite",
  setup(bundler) {
    bundler.onResolve({ filter: /\?\w+$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      external: true,
    }));
    bundler.onResolve({ filter: /^[@a-z]/ }, ({ path }) =>
      path.startsWith("@buttertone/") ? undefined : { path, external: true },
    );
  },
};

/**
 * Serves each test file with our sources bundled into it. A browser loads every test file afresh,
 * and fetching some 150 modules one by one takes longer than most files' tests.
 */
export const bundledTests: Plugin = {
  name: "bundled-tests",
  enforce: "pre",
  async load(id) {
    const [path] = id.split("?");
    if (!path.endsWith(".test.ts")) return;
    const { outputFiles, metafile } = await build({
      entryPoints: [path],
      outfile: path.replace(/\.ts$/, ".js"),
      bundle: true,
      format: "esm",
      target: "es2022",
      keepNames: true,
      sourcemap: "external",
      sourcesContent: false,
      metafile: true,
      write: false,
      plugins: [leaveToVite],
    });
    for (const input of Object.keys(metafile.inputs)) this.addWatchFile(resolve(input));
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map, moduleType: "js" };
  },
};
