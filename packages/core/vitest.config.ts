import { defineConfig } from "vitest/config";
import { narrow, soundProject, soundRuns } from "../../tools/test/sound-projects.js";

/**
 * These run in browsers too, whose arithmetic and WebAssembly are their own. They show that each browser runs the
 * kernels rightly, so the nodes' `*.kernel.test.ts` files need only one.
 */
const inBrowsers = (file: string) => /\/(recipe|kernel|builds)\.test\.ts$/.test(file);

const browsers = soundRuns("packages/core").map((run, i) =>
  soundProject(narrow(run, inBrowsers), i + 1, ["fast-check"]),
);
const node = { test: { name: "node", include: ["src/**/*.test.ts"], testTimeout: 120_000 } };

export default defineConfig({ test: { projects: [node, ...browsers] } });
