/** Builds dist/: the entry points, the script-tag bundles, the worklet for sites to host, and the types. */
import { build, type BuildOptions } from "esbuild";
import { appendFileSync, rmSync } from "node:fs";
import { COMBINED_MODULE } from "../../packages/web-audio/src/generated/combined-module.js";
import { buildDeclarations } from "./declarations.js";
import { buildElements } from "./elements.js";
import { ENTRIES } from "./entries.js";
import { globalRxjs } from "./global-rxjs.js";
import { replaceGlobalTone } from "./global-tone.js";
import { nodeTone } from "./node-tone.js";
import { inRoot, writeFile } from "./paths.js";
import { buildScript } from "./script-tags.js";

/** Each group of nodes gets a file of its own. */
const NODES = Object.entries({
  filter: "filter/filter.ts",
  bank: "filter/filter-bank.ts",
  eq: "eq/index.ts",
  effects: "effects/index.ts",
  mix: "mix/index.ts",
  synths: "synth/index.ts",
  preload: "preload.ts",
  "tone-filter": "compat/filter.ts",
  "tone-eq": "compat/eq.ts",
  "tone-effects": "compat/effects.ts",
  "tone-synths": "compat/synths.ts",
}).map(([name, source]) => ({ in: `tone/src/${source}`, out: `nodes/${name}` }));

const common: BuildOptions = {
  absWorkingDir: inRoot("packages"),
  bundle: true,
  sourcemap: true,
  target: "es2022",
};

rmSync(inRoot("dist"), { recursive: true, force: true });
await build({
  ...common,
  // A user's bundler drops a file that it does not need, but keeps every import of a file that it does.
  entryPoints: [
    ...Object.entries(ENTRIES).flatMap(([out, source]) => (out === "ui" ? [] : { in: source, out })),
    ...NODES,
    // In a file of its own, the worklet's text comes before the nodes' code in a user's bundle, and does not split it. It then gzips better.
    { in: "web-audio/src/generated/filter-module.ts", out: "nodes/worklet" },
  ],
  outdir: inRoot("dist"),
  format: "esm",
  splitting: true,
  // This inlines the constants, which a user's bundler no longer can once they have become `var`s.
  minifySyntax: true,
  external: ["rxjs", "tone"],
});
await buildScript("buttertone.min.js", { ...common, entryPoints: [ENTRIES.index], globalName: "Buttertone" });
await buildScript("buttertone-tone.min.js", {
  ...common,
  stdin: { contents: replaceGlobalTone(ENTRIES.tone), resolveDir: inRoot("packages") },
});
await buildScript("buttertone-patches.min.js", {
  ...common,
  entryPoints: [ENTRIES.patches],
  globalName: "ButtertonePatches",
});
await buildScript("buttertone-rx.min.js", {
  ...common,
  entryPoints: [ENTRIES.rx],
  globalName: "ButtertoneRx",
  plugins: [globalRxjs],
});

await build({
  ...common,
  entryPoints: (["index", "tone", "rx"] as const).map((out) => ({ in: ENTRIES[out], out })),
  outdir: inRoot("dist/node"),
  format: "esm",
  splitting: true,
  sourcemap: false,
  external: ["rxjs"],
  plugins: [nodeTone],
});
// For the exports of a later Tone than the one that this was built with.
appendFileSync(inRoot("dist/node/tone.js"), 'export * from "tone";\n');

await buildElements(common);

writeFile(inRoot("dist/worklet.js"), COMBINED_MODULE.source);
buildDeclarations(Object.values(ENTRIES));
