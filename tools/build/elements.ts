/** Builds `buttertone/ui`. Lit, and the little of rxjs that it uses, are bundled in, so that the package has no dependency. */
import { build, transform, type BuildOptions, type Plugin } from "esbuild";
import { readFile } from "node:fs/promises";
import { ENTRIES } from "./entries.js";
import { globalTone } from "./global-tone.js";
import { elementsManifest } from "./manifest.js";
import { inRoot, writeFile } from "./paths.js";

/** To a minifier, the styles and the indentation of a template are text that it must keep. */
const compactTemplates: Plugin = {
  name: "compact-templates",
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]ui[\\/]src[\\/].*\.ts$/ }, async ({ path }) => {
      let contents = await readFile(path, "utf8");
      // Styles that have an expression in them are no CSS yet.
      for (const [styles] of contents.matchAll(/(?<=\bcss`)[^`$]*(?=`)/g)) {
        const { code } = await transform(styles, { loader: "css", minifyWhitespace: true });
        contents = contents.replace(styles, code.trim());
      }
      return { contents: contents.replace(/^ +/gm, ""), loader: "ts" };
    });
  },
};

export async function buildElements(common: BuildOptions): Promise<void> {
  // Without the condition, rxjs gives its ES5 build, which is larger.
  const options = { ...common, entryPoints: [ENTRIES.ui], conditions: ["es2015", "module"] };
  await build({
    ...options,
    outfile: inRoot("dist/ui.js"),
    format: "esm",
    external: ["tone"],
    plugins: [compactTemplates],
  });
  await build({
    ...options,
    outfile: inRoot("dist/buttertone-ui.min.js"),
    format: "iife",
    minify: true,
    plugins: [globalTone, compactTemplates],
  });

  const manifest = elementsManifest();
  writeFile(inRoot("dist/custom-elements.json"), JSON.stringify(manifest, undefined, 2));
  const classes = manifest.modules[0].declarations.map(({ name }) => `export class ${name} {}\n`);
  const functions = "export const getMidiMap = () => ({});\nexport function setMidiMap() {}\n";
  writeFile(
    inRoot("dist/node/ui.js"),
    `// A server has no elements, so here the import does nothing.\n${classes.join("")}${functions}`,
  );
}
