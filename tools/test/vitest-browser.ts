import { playwright } from "@vitest/browser-playwright";
import type { BrowserContextOptions } from "playwright";
import type { BrowserConfigOptions } from "vitest/node";
import { launchOptions, type BrowserName } from "./browsers.js";

/** The `test.browser` setting of a vitest project that runs in one browser. */
export async function inBrowser(
  browser: BrowserName,
  contextOptions: BrowserContextOptions = {},
): Promise<BrowserConfigOptions> {
  return {
    enabled: true,
    headless: true,
    screenshotFailures: false,
    fileParallelism: false,
    provider: playwright({ launchOptions: await launchOptions(browser), contextOptions, actionTimeout: 10_000 }),
    instances: [{ browser }],
  };
}
