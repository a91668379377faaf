import { build } from "esbuild";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export const ALIASES = {
  "buttertone/tone": here("../../../dist/tone.js"),
  "buttertone/patches": here("../../../dist/patches.js"),
  "buttertone/rx": here("../../../dist/rx.js"),
  "buttertone/core": here("../../../dist/core.js"),
  "buttertone/ui": here("../../../dist/ui.js"),
  "buttertone/web-audio": here("../../../dist/web-audio.js"),
  buttertone: here("../../../dist/index.js"),
};

const ID = "virtual:patch-runtime";

/** The text of the script that a patch's frame runs, with all that a patch can import. */
export const patchRuntime: Plugin = {
  name: "patch-runtime",
  resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
  async load(id) {
    if (id !== `\0${ID}`) return;
    const { outputFiles } = await build({
      entryPoints: [here("../src/editor/frame/runtime.ts")],
      alias: ALIASES,
      bundle: true,
      minify: true,
      format: "iife",
      globalName: "PatchRuntime",
      banner: { js: "var TONE_SILENCE_LOGGING = true;" },
      logLevel: "error",
      write: false,
    });
    return `export default ${JSON.stringify(outputFiles[0].text)};`;
  },
};
