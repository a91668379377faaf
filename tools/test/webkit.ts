/** WebKitGTK has Safari's engine. Playwright cannot drive it, so vitest's page is simply opened in its MiniBrowser. */
import { defineBrowserProvider } from "@vitest/browser";
import { spawn, type ChildProcess } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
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

/** The core that this process last ran on, which is the 39th field of its status. */
const currentCore = () => readFileSync("/proc/self/stat", "utf8").split(") ")[1].split(" ")[36];

let browser: ChildProcess | undefined;

function close(): void {
  if (browser?.pid && browser.exitCode === null) process.kill(-browser.pid);
  browser = undefined;
}

function open(url: string): void {
  close();
  const settings = { WEBKIT_DISABLE_COMPOSITING_MODE: "1", NO_AT_BRIDGE: "1", WTF_numberOfProcessorCores: "1" };
  const command = ["taskset", "--cpu-list", currentCore(), findMiniBrowser(), url];
  browser = spawn("xvfb-run", ["--auto-servernum", ...command], {
    env: { ...process.env, ...settings, ...QUIET_COLLECTOR },
    detached: true,
    stdio: "ignore",
  });
}

/**
 * The `test.browser` setting of a vitest project that runs in WebKitGTK. It has no `userEvent`.
 *
 * WebKit keeps a thread for each context that has had a worklet node, and wakes them all whenever it compiles
 * WebAssembly. So each file gets a new browser, which is held to one core, where that waking costs half as much.
 */
export function inWebKit(files: string[]): BrowserConfigOptions {
  process.once("exit", close);
  const provider = defineBrowserProvider({
    name: "minibrowser",
    providerFactory: () => ({
      name: "minibrowser",
      supportsParallelism: false,
      getCommandsContext: () => ({}),
      openPage: async (_, url) => open(url),
      close,
    }),
  });
  return {
    enabled: true,
    headless: true,
    screenshotFailures: false,
    fileParallelism: false,
    provider,
    instances: files.map((file, i) => ({ browser: "webkit", name: `webkit ${i + 1}`, include: [file] })),
  };
}
