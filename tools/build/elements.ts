/** Builds `buttertone/ui`. Lit, and the little of rxjs that it uses, are bundled in, so that the package has no dependency. */
import { families, isCircuit } from "@buttertone/core";
import { build, transform, type BuildOptions, type Plugin } from "esbuild";
import { readFile } from "node:fs/promises";
import { ENTRIES } from "./entries.js";
import { elementsManifest } from "./manifest.js";
import { inRoot, writeFile } from "./paths.js";
import { buildScript } from "./script-tags.js";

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

/**
 * The elements design no filter. They need the families' names, which the source takes from the tables of all their code.
 * And they work out the sections of a band for a preset, whose writer first refuses circuits and non-Butterworth shelves.
 */
const withoutDesigns: Plugin = {
  name: "without-designs",
  setup(bundler) {
    const modules = {
      family: `export const families = ${JSON.stringify(families)};`,
      "circuits/index": `export let CIRCUITS; export const isCircuit = (name) => ${JSON.stringify(families.filter(isCircuit))}.includes(name);`,
      "circuits/layout": "export let circuitSections, layOutCircuit;",
      "circuits/coefficients": "export let computeCircuitRow;",
      "shelf-coefficients": "export let computeShelfRows;",
    };
    for (const [name, contents] of Object.entries(modules))
      bundler.onLoad({ filter: new RegExp(`design.${name.replace("/", ".")}\\.ts$`) }, () => ({ contents }));
  },
};

/** `of` and `from` can take a scheduler, so a bundler keeps all of that code. The elements never give them one. */
const withoutSchedulers: Plugin = {
  name: "without-schedulers",
  setup: (bundler) =>
    bundler.onLoad({ filter: /scheduled.scheduled\.ts$/ }, () => ({ contents: "export let scheduled;" })),
};

export async function buildElements(common: BuildOptions): Promise<void> {
  const options = {
    ...common,
    entryPoints: [ENTRIES.ui],
    // Each of rxjs's own builds carries helpers for older browsers. Its source expects fields to be assigned, as ours does.
    alias: { rxjs: inRoot("node_modules/rxjs/src/index.ts") },
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
    plugins: [compactTemplates, withoutDesigns, withoutSchedulers],
  };
  await build({
    ...options,
    outfile: inRoot("dist/ui.js"),
    format: "esm",
    external: ["tone"],
  });
  await buildScript("buttertone-ui.min.js", options);

  const manifest = elementsManifest();
  writeFile(inRoot("dist/custom-elements.json"), JSON.stringify(manifest, undefined, 2));
  const classes = manifest.modules[0].declarations.map(({ name }) => `export class ${name} {}\n`);
  const functions = "export const getMidiMap = () => ({});\nexport function setMidiMap() {}\n";
  writeFile(
    inRoot("dist/node/ui.js"),
    `// A server has no elements, so here the import does nothing.\n${classes.join("")}${functions}`,
  );
}
