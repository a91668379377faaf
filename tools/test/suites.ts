/** What `npm test` and `npm run test:release` run. Each list has its longest suites first. */
import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { inRoot } from "../build/paths.js";
import { availableBrowsers } from "./browsers.js";

export interface Suite {
  name: string;
  root: string;
  /** Vitest's projects, by the start of their names. Default: all. */
  projects?: string[];
  /** Test files, by a part of their paths. Default: all. */
  files?: string[];
  /** One share of the files, such as "1/4". */
  shard?: string;
  env?: Record<string, string>;
}

const TONE = "packages/tone";
const WEBKIT = { WEBKIT: "1" };
/** WebKit keeps a thread for each context that has had a worklet, and slows down with every one, so each share gets a new browser. */
const WEBKIT_SHARDS = Array.from({ length: 8 }, (_, i) => `${i + 1}/8`);
const inFirefox = (suite: Suite) => (availableBrowsers().includes("firefox") ? [suite] : []);

/** The files in which every node is played in Firefox at each run. The rest measure what no browser should change. */
const EVERY_NODE = ["nodes", "released", "preload", "drop-in", "split.patching"];

/** The longest sweeps, over every option, circuit and extreme. */
const SWEEPS = ["modulate.timing", "fallback", "filter.circuits", "filter.ends", "filter.robustness"];
const filesOf = (names: string[]) => names.map((name) => `/${name}.test`);

/** Vitest's own `--exclude` does not reach a project. */
function filesBut(names: string[]): string[] {
  return readdirSync(inRoot(TONE, "src"), { recursive: true, encoding: "utf8" })
    .map((path) => `/${basename(path)}`)
    .filter((file) => file.endsWith(".test.ts") && !filesOf(names).some((name) => file.startsWith(name)));
}

export const SUITES: Record<string, () => Suite[]> = {
  quick: () => [
    { name: "The nodes in Chromium", root: TONE, projects: ["chromium"], files: filesBut(SWEEPS) },
    { name: "The catalogue", root: "apps/storybook", projects: ["pages"] },
    { name: "The nodes, live", root: TONE, projects: ["live"] },
    { name: "The elements", root: "packages/ui" },
    { name: "Core", root: "packages/core" },
    ...inFirefox({
      name: "Every node in Firefox",
      root: TONE,
      projects: ["firefox"],
      files: filesOf(EVERY_NODE),
    }),
    { name: "Plain Web Audio", root: "packages/web-audio" },
  ],
  release: () => [
    { name: "The built catalogue", root: "apps/storybook", projects: ["site"] },
    { name: "The installed package", root: "tools", files: ["install-check/"] },
    ...WEBKIT_SHARDS.map((shard) => ({
      name: `The nodes in WebKit, ${shard.replace("/", " of ")}`,
      root: TONE,
      env: WEBKIT,
      shard,
    })),
    ...inFirefox({
      name: "The measurements in Firefox",
      root: TONE,
      projects: ["firefox"],
      files: filesBut(EVERY_NODE),
    }),
    { name: "The older Tone, and a flood of values", root: TONE, projects: ["tone-15.1", "flood"] },
    { name: "The sweeps in Chromium", root: TONE, projects: ["chromium"], files: filesOf(SWEEPS) },
    { name: "The manual's examples", root: "tools", files: ["docs/"] },
    { name: "Every story, in Storybook's own runner", root: "apps/storybook", projects: ["stories"] },
    { name: "The elements in WebKit", root: "packages/ui", env: WEBKIT },
    { name: "Plain Web Audio in WebKit", root: "packages/web-audio", env: WEBKIT },
  ],
};
