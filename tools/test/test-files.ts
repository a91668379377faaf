import { readdirSync } from "node:fs";
import { inRoot } from "../build/paths.js";

/**
 * A word between dots in a test file's name, as in `bursts.kernel.test.ts`, which says where it runs.
 * A test of the nodes that has none runs in every browser, and on both releases of Tone.
 */
export type Mark =
  /** It needs no browser, and runs in Node. */
  | "node"
  /** It measures the kernel's arithmetic, which no browser or Tone changes, and runs once, in Chromium. */
  | "kernel"
  /** It checks logic that leans on Tone and not on the browser, and runs in Chromium on both releases. */
  | "tone"
  /** It leans on the browser and not on Tone, and runs in every browser on the newest release. */
  | "browser"
  /** `npm test` leaves it to `npm run test:release`. */
  | "long"
  /** It plays in real time, which WebKitGTK cannot do here. */
  | "live"
  /** It is live, and keeps a core busy, so it runs apart from the others, in Chromium. */
  | "flood"
  /** It needs real input, which vitest has in Chromium and Firefox. */
  | "input"
  /** It needs a real pointer, which vitest has only in Chromium. */
  | "mouse"
  /** It is a test of the elements that runs inside a page. */
  | "page";

export function isMarked(file: string, ...marks: Mark[]): boolean {
  return marks.some((mark) => file.includes(`.${mark}.`));
}

/** The test files in a package's `src`, by their paths from the package. */
export function testFilesOf(root: string): string[] {
  return readdirSync(inRoot(root, "src"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".test.ts"))
    .map((path) => `src/${path.replaceAll("\\", "/")}`);
}
