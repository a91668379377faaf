/** WebKitGTK has Safari's engine. Playwright cannot drive it, so vitest's page is simply opened in its MiniBrowser. */
import { defineBrowserProvider } from "@vitest/browser";
import { spawn, type ChildProcess } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import type { BrowserConfigOptions } from "vitest/node";

/**
 * A buffer source skips a block if the garbage collector looks at it just then: see skipped-block.html.
 * These leave the collector to run only when the page allocates, which it does not while it waits for a render.
 */
const QUIET_COLLECTOR = { JSC_useConcurrentGC: "0", JSC_collectionTimerMaxPercentCPU: "0" };

function findMiniBrowser(): string {
  const candidates = readdirSync("/usr/lib").flatMap((platform) =>
    ["webkit2gtk-4.1", "webkit2gtk-4.0"].map((folder) => `/usr/lib/${platform}/${folder}/MiniBrowser`),
  );
  const found = process.env.WEBKIT_BIN ?? candidates.find(existsSync);
  if (!found) throw new Error("Install Debian's webkit2gtk-driver and xvfb, or set WEBKIT_BIN to a MiniBrowser.");
  return found;
}

/** The `test.browser` setting of a vitest project that runs in WebKitGTK. It has no `userEvent`. */
export function inWebKit(): BrowserConfigOptions {
  let browser: ChildProcess | undefined;
  const close = () => void (browser?.pid && browser.exitCode === null && process.kill(-browser.pid));
  const provider = defineBrowserProvider({
    name: "minibrowser",
    providerFactory: () => ({
      name: "minibrowser",
      supportsParallelism: false,
      getCommandsContext: () => ({}),
      async openPage(_, url) {
        const env = { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1", ...QUIET_COLLECTOR };
        browser = spawn("xvfb-run", ["--auto-servernum", findMiniBrowser(), url], {
          env,
          detached: true,
          stdio: "ignore",
        });
      },
      close,
    }),
  });
  return {
    enabled: true,
    headless: true,
    screenshotFailures: false,
    fileParallelism: false,
    provider,
    instances: [{ browser: "webkit" }],
  };
}
