import { defineConfig, mergeConfig } from "vitest/config";
import { narrow, soundProject, soundRuns, type Run } from "../../tools/test/sound-projects.js";
import { isMarked } from "../../tools/test/test-files.js";
import { toneExamples } from "../../tools/test/tone-examples.js";

const DEPENDENCIES = ["tone", "rxjs", "fast-check", "fft.js", "vue", "@exodus/bytes/encoding-browser.js"];
const OLDER_TONE = "tone-15.1";
const EXAMPLES = { tone: toneExamples("tone"), [OLDER_TONE]: toneExamples(OLDER_TONE) };

const offline = (run: Run) => narrow(run, (file) => !isMarked(file, "live"));
const live = (run: Run) =>
  narrow(run, (file) => isMarked(file, "live") && !isMarked(file, "flood"), `live-${run.name}`);

async function project(run: Run, order: number, settings = {}) {
  const tone = run.name.endsWith(OLDER_TONE) ? OLDER_TONE : "tone";
  return mergeConfig(await soundProject(run, order, DEPENDENCIES), {
    resolve: { alias: tone === OLDER_TONE ? { tone } : {} },
    test: { setupFiles: ["test/setup.js"], provide: { tone, toneExamples: EXAMPLES[tone] }, ...settings },
  });
}

/** tools/test/suites.ts picks among them by name. A live test mostly waits, so two of those play at a time. */
function projectsOf([chromium, ...others]: Run[]) {
  const older = narrow(chromium, (file) => !isMarked(file, "kernel", "browser", "input", "mouse"), OLDER_TONE);
  const flood = narrow(chromium, (file) => isMarked(file, "flood"), "flood");
  return [
    { test: { name: "node", include: ["src/**/*.node.test.ts"], testTimeout: 120_000 } },
    ...[chromium, ...others].map((run) => project(offline(run), 1)),
    project(live(chromium), 2, { maxWorkers: 2, browser: { fileParallelism: true } }),
    ...[...others, older].map((run) => project(live(run), 3)),
    ...[offline(older), flood].map((run) => project(run, 4)),
  ];
}

const runs = soundRuns("packages/tone");

export default defineConfig({ test: { projects: process.env.WEBKIT ? [project(runs[0], 1)] : projectsOf(runs) } });
