import type { Plugin } from "esbuild";

/** Takes Tone from the global that its script tag leaves. */
export const globalTone: Plugin = {
  name: "global-tone",
  setup(bundler) {
    bundler.onResolve({ filter: /^tone$/ }, ({ path }) => ({ path, namespace: "global" }));
    bundler.onLoad({ filter: /./, namespace: "global" }, () => ({
      contents: `if (!globalThis.Tone) throw new Error("Buttertone needs Tone: put Tone's script tag before this one.");
        module.exports = globalThis.Tone;`,
    }));
  },
};
