import type { Plugin } from "esbuild";
import { readdirSync, readFileSync } from "node:fs";
import { inRoot } from "./paths.js";

/** Every value that the sources import from Tone. */
function importedNames(): string[] {
  const folder = inRoot("packages/tone/src");
  const sources = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    /(?<!\.test)\.ts$/.test(name),
  );
  const lists = sources.flatMap((name) => [
    ...readFileSync(`${folder}/${name}`, "utf8").matchAll(/^import {([^}]*)} from "tone"/gm),
  ]);
  const names = lists.flatMap(([, list]) => list.split(",").map((item) => item.trim().split(" ")[0]));
  return [...new Set(names)].filter((name) => name && name !== "type").sort();
}

/** Gathers the imports from Tone into one statement. esbuild keeps one for each source file, even in a bundle that drops the file. */
export const oneToneImport: Plugin = {
  name: "one-tone-import",
  setup(bundler) {
    bundler.onResolve({ filter: /^tone$/ }, ({ path, namespace }) =>
      namespace === "gathered" ? { path, external: true } : { path, namespace: "gathered" },
    );
    bundler.onLoad({ filter: /./, namespace: "gathered" }, () => ({
      contents: `export { ${importedNames()} } from "tone";`,
    }));
  },
};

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
