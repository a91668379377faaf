import { defineConfig, mergeConfig } from "vitest/config";
import { soundProject, soundRuns, type Run } from "../../tools/test/sound-projects.js";

// The release of Tone does not touch what the kernel computes, so the older one is spared the long measurements.
const OLDER_TONE: Run = {
  name: "tone-15.1",
  browser: "chromium",
  exclude: ["**/*.flood.*", "**/*.{circuits,ends,robustness,response,sound}.test.ts"],
};

const runs = process.env.WEBKIT ? soundRuns() : [...soundRuns(), OLDER_TONE];
const projects = runs.map(async (run, i) => {
  const tone = run === OLDER_TONE ? run.name : "tone";
  return mergeConfig(await soundProject(run, i, ["tone", "rxjs", "fast-check", "fft.js"]), {
    resolve: { alias: run === OLDER_TONE ? { tone } : {} },
    test: { setupFiles: ["test/setup.js"], provide: { tone } },
  });
});

export default defineConfig({ test: { projects } });
