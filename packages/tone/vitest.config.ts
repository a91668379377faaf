import { defineConfig, mergeConfig } from "vitest/config";
import { soundProject, soundRuns, type Run } from "../../tools/test/sound-projects.js";
import { toneExamples } from "../../tools/test/tone-examples.js";

const DEPENDENCIES = ["tone", "rxjs", "fast-check", "fft.js", "vue", "@exodus/bytes/encoding-browser.js"];

// The release of Tone does not touch what the kernel computes, so the older one is spared the long measurements.
const OLDER_TONE: Run = {
  name: "tone-15.1",
  browser: "chromium",
  exclude: [
    "**/*.{flood.live,mouse,input,timing,circuits,ends,motion,robustness,response,sound}.test.ts",
    "**/{fallback,jumps,against-tone,parametric-eq,nodes.live}.test.ts",
  ],
};
const FLOOD: Run = { name: "flood", browser: "chromium", exclude: ["**/!(*.flood.live).test.ts"] };

const without = (run: Run, pattern: string, name = run.name): Run => ({
  ...run,
  name,
  exclude: [...run.exclude, pattern],
});

// The runs of a group go side by side. tools/test/suites.ts picks among them by name.
const browsers = soundRuns();
const groups = process.env.WEBKIT
  ? [browsers]
  : [
      browsers.map((run) => without(run, "**/*.live.test.ts")),
      browsers.map((run) => without(run, "**/!(*.live).test.ts", `live-${run.name}`)),
      [OLDER_TONE, FLOOD],
    ];
const projects = groups.flatMap((runs, order) =>
  runs.map(async (run) => {
    const tone = run === OLDER_TONE ? run.name : "tone";
    return mergeConfig(await soundProject(run, order, DEPENDENCIES), {
      resolve: { alias: run === OLDER_TONE ? { tone } : {} },
      test: { setupFiles: ["test/setup.js"], provide: { tone, toneExamples: toneExamples(tone) } },
    });
  }),
);

export default defineConfig({ test: { projects } });
