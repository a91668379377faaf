import type { Plugin } from "esbuild";

/**
 * Imports Tone as Node needs it. There Tone 14 is a CommonJS bundle with nothing but a default export, so importing
 * any name from it would fail. Bundlers get the plain imports, which they can shake.
 */
export const nodeTone: Plugin = {
  name: "node-tone",
  setup(bundler) {
    bundler.onResolve({ filter: /^tone$/ }, ({ path, namespace }) =>
      namespace === "node-tone" ? { path, external: true } : { path, namespace: "node-tone" },
    );
    bundler.onLoad({ filter: /./, namespace: "node-tone" }, async () => {
      Object.assign(globalThis, { TONE_SILENCE_LOGGING: true });
      const names = Object.keys(await import("tone"));
      return {
        contents: `import * as tone from "tone"; export const { ${names.join()} } = "Gain" in tone ? tone : tone.default;`,
      };
    });
  },
};
