import { defineConfig } from "vitest/config";
import { availableBrowsers } from "../../tools/test/browsers.js";
import { inBrowser } from "../../tools/test/vitest-browser.js";

// The recipe and the kernels run in browsers too, whose arithmetic and WebAssembly are their own.
const browserProjects = availableBrowsers().map(async (name, i) => ({
  test: {
    name,
    include: ["src/**/{recipe,kernel}.test.ts"],
    browser: await inBrowser(name),
    sequence: { groupOrder: i + 1 },
  },
}));

export default defineConfig({
  test: {
    projects: [{ test: { name: "node", include: ["src/**/*.test.ts"], testTimeout: 120_000 } }, ...browserProjects],
  },
});
