/** The vitest projects of a package whose tests render sound. */
import type { UserWorkspaceConfig } from "vitest/config";
import { inRoot } from "../build/paths.js";
import { availableBrowsers } from "./browsers.js";
import { bundledTests } from "./bundled-tests.js";
import { hasSoundSink } from "./sound-sink.js";
import { isMarked, testFilesOf, type Mark } from "./test-files.js";
import { inBrowser } from "./vitest-browser.js";
import { inWebKit } from "./webkit.js";

export interface Run {
  name: string;
  browser: "chromium" | "firefox" | "webkit";
  /** Test files, by their paths from the package. */
  files: string[];
}

/** What a browser does not run: the tests that every browser passes alike, and those that it cannot play here. */
function leftOutOf(browser: Run["browser"]): Mark[] {
  if (browser === "chromium") return ["node"];
  // Firefox's driver cannot click in a frame.
  const marks: Mark[] = ["node", "kernel", "tone", "flood", "mouse"];
  if (browser === "webkit") return [...marks, "live", "input"];
  return hasSoundSink() ? marks : [...marks, "live"];
}

/** A run of a package's tests in each browser. WebKit runs alone, and only when WEBKIT is set. */
export function soundRuns(root: string): Run[] {
  const browsers = process.env.WEBKIT ? (["webkit"] as const) : availableBrowsers();
  return browsers.map((browser) => {
    const marks = leftOutOf(browser);
    return { name: browser, browser, files: testFilesOf(root).filter((file) => !isMarked(file, ...marks)) };
  });
}

export function narrow(run: Run, wanted: (file: string) => boolean, name = run.name): Run {
  return { ...run, name, files: run.files.filter(wanted) };
}

/** Projects of the same `order` run side by side. */
export async function soundProject({ name, browser, files }: Run, order: number, dependencies: string[]) {
  return {
    cacheDir: `node_modules/.vite/${name}`,
    plugins: [bundledTests],
    optimizeDeps: { include: dependencies },
    test: {
      name,
      include: files,
      setupFiles: browser === "webkit" ? [inRoot("tools/test/webkit-first-block.js")] : [],
      testTimeout: 120_000,
      expect: { poll: { timeout: 15_000 } },
      browser: browser === "webkit" ? inWebKit(files) : await inBrowser(browser),
      sequence: { groupOrder: order },
    },
  } satisfies UserWorkspaceConfig;
}
