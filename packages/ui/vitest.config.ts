import { defineConfig } from "vitest/config";
import { soundProject, soundRuns } from "../../tools/test/sound-projects.js";

const IN_PAGE = ["src/**/*.page.test.ts"];
const LIBRARIES = ["tone", "rxjs", "lit", "lit/directives/guard.js", "lit/directives/live.js"];
const FRAMEWORKS = ["react", "react-dom/client", "react-dom/server", "vue/dist/vue.esm-browser.js"];

/** These tests need no real input and no sound, so they run inside a page, which WebKitGTK can do too. */
const inPage = soundRuns().map(async (run, i) => {
  const project = await soundProject(run, i + 1, [...LIBRARIES, ...FRAMEWORKS]);
  return { ...project, test: { ...project.test, include: IN_PAGE, setupFiles: [] } };
});

/** The others run in Node, and drive real browsers with real input. Vitest's own browser mode cannot click in Firefox. */
const driven = {
  test: {
    name: "driven",
    include: ["src/**/*.test.ts"],
    exclude: IN_PAGE,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    fileParallelism: false,
    expect: { poll: { timeout: 15_000 } },
    sequence: { groupOrder: 9 },
  },
};

export default defineConfig({ test: { projects: [...inPage, ...(process.env.WEBKIT ? [] : [driven])] } });
