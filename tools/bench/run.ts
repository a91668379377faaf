/** `npm run bench`, or `npm run bench -- core chromium` for some of its parts. With `--check` it fails if a goal is missed. */
import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { availableBrowsers } from "../test/browsers.js";
import { benchCore } from "./core.js";
import { benchCurves } from "./curves.js";
import { benchHour } from "./hour.js";
import { benchLadders } from "./ladders.js";
import { benchLimiters } from "./limiters.js";
import { benchLines } from "./lines.js";
import { benchModularGrowth, benchModularPeers } from "./modular-peers.js";
import { benchNodes } from "./nodes.js";
import { benchPanel } from "./panel.js";
import { benchFallbacks, benchManyRenders, benchMemory } from "./platform.js";
import { hasMissed, ROUNDS } from "./race.js";
import { benchSizes } from "./sizes.js";

const PARTS: Record<string, () => Promise<void>> = {
  core: benchCore,
  ladders: benchLadders,
  limiters: benchLimiters,
  ...Object.fromEntries(availableBrowsers().map((name) => [name, () => benchNodes(name, "compare")])),
  voices: () => benchNodes("chromium", "scale"),
  async synth() {
    for (const name of availableBrowsers()) await benchNodes(name, "synth");
  },
  async modular() {
    await benchModularPeers();
    await benchModularGrowth();
  },
  patches: () => benchNodes("chromium", "patches"),
  growth: () => benchNodes("chromium", "growth"),
  live: () => benchNodes("chromium", "live"),
  hour: benchHour,
  lines: benchLines,
  piece: () => benchNodes("chromium", "piece"),
  async bare() {
    for (const name of availableBrowsers()) await benchNodes(name, "bare");
  },
  curves: benchCurves,
  panel: benchPanel,
  fallbacks: benchFallbacks,
  sizes: benchSizes,
  memory: benchMemory,
  renders: benchManyRenders,
};

const { values, positionals: asked } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
const unknown = asked.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) throw new Error(`A part must be one of ${Object.keys(PARTS).join(", ")}; got ${unknown}.`);

console.log(`${cpus().length} x ${cpus()[0].model}; best of ${ROUNDS} rounds`);
for (const part of asked.length > 0 ? asked : Object.keys(PARTS)) await PARTS[part]();
if (values.check && hasMissed()) process.exitCode = 1;
