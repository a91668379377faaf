import { defineConfig, mergeConfig } from "vitest/config";
import { soundProject, soundRuns, type Run } from "../../tools/test/sound-projects.js";

const DEPENDENCIES = ["tone", "rxjs", "fast-check", "fft.js"];

// The release of Tone does not touch what the kernel computes, so the older one is spared the long measurements.
const OLDER_TONE: Run = {
  name: "tone-15.1",
  browser: "chromium",
  exclude: [
    "**/*.{flood.live,mouse,input,timing,circuits,ends,motion,robustness,response,sound}.test.ts",
    "**/{fallback,jumps,against-tone,parametric-eq,nodes.live}.test.ts",
  ],
};
// A flood mostly waits, for a minute, so it runs beside the older Tone.
const FLOOD: Run = { name: "flood", browser: "chromium", exclude: ["**/!(*.flood.live).test.ts"] };

const browsers = soundRuns();
const runs = process.env.WEBKIT ? browsers : [...browsers, OLDER_TONE, FLOOD];
const projects = runs.map(async (run, i) => {
  const tone = run === OLDER_TONE ? run.name : "tone";
  return mergeConfig(await soundProject(run, Math.min(i, browsers.length), DEPENDENCIES), {
    resolve: { alias: run === OLDER_TONE ? { tone } : {} },
    test: { setupFiles: ["test/setup.js"], provide: { tone } },
  });
});

export default defineConfig({ test: { projects } });
