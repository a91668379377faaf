import { build } from "esbuild";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export const ALIASES = {
  "buttertone/tone": here("../../../dist/tone.js"),
  "buttertone/rx": here("../../../dist/rx.js"),
  "buttertone/core": here("../../../dist/core.js"),
  "buttertone/web-audio": here("../../../dist/web-audio.js"),
  buttertone: here("../../../dist/index.js"),
  // This one file is under the Apache licence. The package's entry point would bring in its AAC codec, which is GPL.
  "apple-lossless": here("../../../node_modules/@audio/decode-aac/alac.js"),
};

const ID = "virtual:libraries";

/** The text of all that a patch can import, as one module, for a downloaded page. */
export const libraries: Plugin = {
  name: "libraries",
  resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
  async load(id) {
    if (id !== `\0${ID}`) return;
    const entryPoints = [here("../src/editor/libraries.ts")];
    const options = { entryPoints, alias: ALIASES, bundle: true, minify: true };
    const { outputFiles } = await build({ ...options, format: "esm", logLevel: "error", write: false });
    return `export default ${JSON.stringify(outputFiles[0].text)};`;
  },
};
