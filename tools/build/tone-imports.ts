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

/** What every node needs of Tone. */
const BASICS = /^(FrequencyClass|Gain|Param|Signal|TimeClass|ToneAudioNode|dbToGain|isObject)$/;
/** The module that imports the rest. As an entry it gets a chunk of its own, which a bundle of Filter alone drops. */
export const TONE_EXTRAS = "tone-extras";

/** Gathers the imports from Tone into two statements. esbuild keeps one for each source file, even in a bundle that drops the file. */
export const gatheredToneImports: Plugin = {
  name: "gathered-tone-imports",
  setup(bundler) {
    const names = (basic: boolean) => importedNames().filter((name) => BASICS.test(name) === basic);
    const modules: Record<string, string> = {
      tone: `export { ${names(true)} } from "tone"; export * from "${TONE_EXTRAS}";`,
      [TONE_EXTRAS]: `export { ${names(false)} } from "tone";`,
    };
    bundler.onResolve({ filter: /^tone(-extras)?$/ }, ({ path, namespace }) =>
      namespace === "gathered" && path === "tone" ? { path, external: true } : { path, namespace: "gathered" },
    );
    bundler.onLoad({ filter: /./, namespace: "gathered" }, ({ path }) => ({ contents: modules[path] }));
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
