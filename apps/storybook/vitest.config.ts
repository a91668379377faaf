import { storybookTest } from "@storybook/addon-vitest/vitest-plugin";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { inBrowser } from "../../tools/test/vitest-browser.js";
import { catalogueConfig } from "./.storybook/vite.js";

const configDir = fileURLToPath(new URL(".storybook", import.meta.url));

export default defineConfig({
  test: {
    projects: [
      // Every story, with the accessibility checks.
      {
        plugins: [storybookTest({ configDir })],
        test: { name: "stories", setupFiles: ["test/setup.js"], browser: await inBrowser("chromium") },
      },
      {
        ...catalogueConfig,
        test: {
          name: "pages",
          include: ["src/**/*.test.ts"],
          setupFiles: ["test/setup.js"],
          testTimeout: 120_000,
          expect: { poll: { timeout: 20_000 } },
          browser: {
            ...(await inBrowser("chromium", { colorScheme: "dark" })),
            viewport: { width: 375, height: 800 },
          },
          sequence: { groupOrder: 1 },
        },
      },
      // The built site, inside Storybook's own frame.
      {
        test: {
          name: "site",
          include: ["test/*.test.ts"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 20_000 } },
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
