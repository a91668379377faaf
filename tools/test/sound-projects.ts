/** The vitest projects of a package whose tests render sound. */
import type { UserWorkspaceConfig } from "vitest/config";
import { inRoot } from "../build/paths.js";
import { availableBrowsers } from "./browsers.js";
import { bundledTests } from "./bundled-tests.js";
import { hasSoundSink } from "./sound-sink.js";
import { inBrowser } from "./vitest-browser.js";
import { inWebKit } from "./webkit.js";

export interface Run {
  name: string;
  browser: "chromium" | "firefox" | "webkit";
  /** Test files to leave out. */
  exclude: string[];
}

/** WebKit runs alone, and only when WEBKIT is set. */
export function soundRuns(): Run[] {
  // It has no live contexts here, and nothing to click with.
  if (process.env.WEBKIT) return [{ name: "webkit", browser: "webkit", exclude: ["**/*.{live,input,mouse}.test.ts"] }];
  // Firefox's driver cannot click in a frame.
  const inFirefox = () => ["**/*.mouse.test.ts", ...(hasSoundSink() ? [] : ["**/*.live.test.ts"])];
  return availableBrowsers().map((browser) => ({
    name: browser,
    browser,
    exclude: ["**/*.flood.*", ...(browser === "firefox" ? inFirefox() : [])],
  }));
}

export async function soundProject({ name, browser, exclude }: Run, order: number, dependencies: string[]) {
  return {
    cacheDir: `node_modules/.vite/${name}`,
    plugins: [bundledTests],
    optimizeDeps: { include: dependencies },
    test: {
      name,
      include: ["src/**/*.test.ts"],
      exclude: [...exclude, "**/*.node.test.ts"],
      setupFiles: browser === "webkit" ? [inRoot("tools/test/webkit-first-block.js")] : [],
      testTimeout: 120_000,
      expect: { poll: { timeout: 15_000 } },
      browser: browser === "webkit" ? inWebKit() : await inBrowser(browser),
      sequence: { groupOrder: order },
    },
  } satisfies UserWorkspaceConfig;
}
