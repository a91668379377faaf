/** Builds a bundle for a script tag. No bundler of the user's comes after it, so it is made as small as it can be here. */
import { build, type BuildOptions, type Plugin } from "esbuild";
import { basename } from "node:path";
import { minify } from "terser";
import { globalTone } from "./global-tone.js";
import { inRoot, writeFile } from "./paths.js";

/** A script has every node, so one worklet module serves in the place of the three that overlap. */
const combinedWorklet: Plugin = {
  name: "combined-worklet",
  setup(bundler) {
    bundler.onLoad({ filter: /generated[/\\](filter|effect|synth)-module\.ts$/ }, ({ path }) => {
      const name = basename(path, "-module.ts").toUpperCase();
      return { contents: `export { COMBINED_MODULE as ${name}_MODULE } from "./combined-module.js";`, loader: "ts" };
    });
  },
};

export async function buildScript(name: string, { plugins = [], ...options }: BuildOptions): Promise<void> {
  const outfile = inRoot("dist", name);
  const { outputFiles } = await build({
    ...options,
    outfile,
    format: "iife",
    minify: true,
    plugins: [globalTone, combinedWorklet, ...plugins],
    write: false,
  });
  const [content, script] = [`${name}.map`, name].map(
    (file) => outputFiles.find(({ path }) => path.endsWith(file))?.text,
  );
  // Terser's output gzips about 4% smaller than esbuild's.
  const sourceMap = { content, url: `${name}.map`, includeSources: true };
  const { code, map } = await minify(String(script), { ecma: 2020, sourceMap, format: { ascii_only: true } });
  writeFile(outfile, String(code));
  writeFile(`${outfile}.map`, String(map));
}
