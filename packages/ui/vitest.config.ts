import { defineConfig } from "vitest/config";
import { narrow, soundProject, soundRuns } from "../../tools/test/sound-projects.js";
import { hasSoundSink } from "../../tools/test/sound-sink.js";
import { isMarked } from "../../tools/test/test-files.js";

const LIBRARIES = ["tone", "rxjs", "lit", "lit/directives/guard.js", "lit/directives/live.js"];
const FRAMEWORKS = ["react", "react-dom/client", "react-dom/server", "vue/dist/vue.esm-browser.js"];

const runs = soundRuns("packages/ui");

/** These tests need no real input and no sound, so they run inside a page, which WebKitGTK can do too. */
const inPage = runs.map(async (run, i) => {
  const project = await soundProject(
    narrow(run, (file) => isMarked(file, "page")),
    i + 1,
    [...LIBRARIES, ...FRAMEWORKS],
  );
  return { ...project, test: { ...project.test, setupFiles: [] } };
});

/** The others run in Node, and drive real browsers with real input. Vitest's own browser mode cannot click in Firefox. */
const driven = runs
  // Without a sound sink, Firefox starts no live context.
  .filter(({ browser }) => browser === "chromium" || (browser === "firefox" && hasSoundSink()))
  .map(({ browser, files }, i) => ({
    test: {
      name: `driven-${browser}`,
      include: files.filter((file) => !isMarked(file, "page")),
      provide: { browser },
      testTimeout: 60_000,
      hookTimeout: 60_000,
      fileParallelism: false,
      // So that the files share one browser.
      isolate: false,
      expect: { poll: { timeout: 15_000 } },
      sequence: { groupOrder: 8 + i },
    },
  }));

const node = { test: { name: "node", include: ["src/**/*.node.test.ts"] } };

export default defineConfig({ test: { projects: [node, ...inPage, ...driven] } });
