import { defineConfig } from "vitest/config";
import { soundProject, soundRuns } from "../../tools/test/sound-projects.js";

const browsers = soundRuns("packages/web-audio").map((run, i) => soundProject(run, i + 1, ["three", "howler"]));
const node = { test: { name: "node", include: ["src/**/*.node.test.ts"], testTimeout: 60_000 } };

export default defineConfig({ test: { projects: [node, ...browsers] } });
