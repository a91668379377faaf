import type { Plugin } from "esbuild";

/** Where buttertone-tone.min.js keeps Tone's own object, for our scripts that come after it. */
const ORIGINAL = 'Symbol.for("buttertone.tone")';

/** Takes Tone from the global that its script tag leaves. */
export const globalTone: Plugin = {
  name: "global-tone",
  setup(bundler) {
    bundler.onResolve({ filter: /^(tone|global:tone)$/ }, ({ path }) => ({ path, namespace: "global" }));
    // A CommonJS module is wrapped anew for each file that imports it, so only this one does.
    bundler.onLoad({ filter: /^tone$/, namespace: "global" }, () => ({ contents: 'export * from "global:tone";' }));
    bundler.onLoad({ filter: /^global:tone$/, namespace: "global" }, () => ({
      contents: `if (!globalThis.Tone) throw new Error("Buttertone needs Tone: put Tone's script tag before this one.");
        module.exports = globalThis.Tone[${ORIGINAL}] ?? globalThis.Tone;`,
    }));
  },
};

/** A script that replaces the global `Tone`. Tone's exports are getters that cannot be redefined, so it is a new object. */
export const replaceGlobalTone = (entry: string) => `import * as standIns from "./${entry}";
  globalThis.Tone = { ...standIns, [${ORIGINAL}]: globalThis.Tone[${ORIGINAL}] ?? globalThis.Tone };`;
