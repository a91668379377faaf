import type { Plugin } from "esbuild";

/** Takes rxjs from the global that its script tag leaves, so that our streams are the page's own kind. */
export const globalRxjs: Plugin = {
  name: "global-rxjs",
  setup(bundler) {
    bundler.onResolve({ filter: /^rxjs$/ }, ({ path }) => ({ path, namespace: "global-rxjs" }));
    bundler.onLoad({ filter: /./, namespace: "global-rxjs" }, () => ({
      contents: `if (!globalThis.rxjs) throw new Error("Buttertone's streams need rxjs: put rxjs's script tag before this one.");
        module.exports = globalThis.rxjs;`,
    }));
  },
};
