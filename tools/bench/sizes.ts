/** The files that a page loads whole. The install check holds what a bundler makes of the package to its limits. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { inRoot } from "../build/paths.js";
import { ceiling, printTable } from "./race.js";

/** In kB. */
const GOALS = { "buttertone.min.js": 150, "buttertone-ui.min.js": 65, "worklet.js": undefined };

export async function benchSizes(): Promise<void> {
  const rows = Object.entries(GOALS).map(([file, goal]) => [
    file,
    ceiling(gzipSync(readFileSync(inRoot("dist", file))).length / 1000, goal),
  ]);
  printTable("Sizes, gzipped", ["File", "kB"], rows);
}
