import { defineConfig } from "vitest/config";
import { availableBrowsers, type BrowserName } from "../../tools/test/browsers.js";
import { inBrowser } from "../../tools/test/vitest-browser.js";

const runs: { browser: BrowserName; tone: string }[] = [
  ...availableBrowsers().map((browser) => ({ browser, tone: "tone" })),
  { browser: "chromium", tone: "tone-15.1" },
];

const projects = runs.map(async ({ browser, tone }, i) => ({
  resolve: { alias: tone === "tone" ? {} : { tone } },
  cacheDir: `node_modules/.vite/${browser}-${tone}`,
  optimizeDeps: { include: ["tone", "rxjs", "fast-check", "fft.js"] },
  test: {
    name: `${browser}-${tone}`,
    include: ["src/**/*.test.ts"],
    // Headless Firefox has no sound device, so its live contexts never start, and its driver cannot click in a frame.
    // The flood takes a minute, so it runs once.
    exclude: browser === "firefox" ? ["**/*.{live,mouse}.test.ts"] : tone === "tone" ? [] : ["**/*.flood.*"],
    setupFiles: ["test/setup.js"],
    provide: { tone },
    testTimeout: 120_000,
    expect: { poll: { timeout: 15_000 } },
    browser: await inBrowser(browser),
    sequence: { groupOrder: i },
  },
}));

export default defineConfig({ test: { projects } });
