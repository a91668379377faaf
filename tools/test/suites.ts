/** What `npm test` and `npm run test:release` run. Each list has its longest suites first. */
import { availableBrowsers } from "./browsers.js";
import { isMarked, testFilesOf } from "./test-files.js";

export interface Suite {
  name: string;
  root: string;
  /** Vitest's projects, by the start of their names. Default: all. */
  projects?: string[];
  /** Test files, by a part of their paths. Default: all. */
  files?: string[];
  env?: Record<string, string>;
}

const [CORE, WEB_AUDIO, TONE, UI] = ["core", "web-audio", "tone", "ui"].map((name) => `packages/${name}`);
const CATALOGUE = "apps/storybook";

const filesOf = (root: string, wanted: (file: string) => boolean) => ({
  root,
  files: testFilesOf(root).filter(wanted),
});
const not = (test: (file: string) => boolean) => (file: string) => !test(file);
const isLong = (file: string) => isMarked(file, "long");
/** These play every node, so `npm test` runs them in Firefox too. */
const playsEveryNode = (file: string) => /\/(nodes|released|preload|drop-in|split\.patching)\.test/.test(file);

function inFirefox(suite: Suite): Suite[] {
  return availableBrowsers().includes("firefox") ? [{ projects: ["firefox"], ...suite }] : [];
}

const inWebKit = (suite: Suite): Suite => ({ ...suite, projects: ["webkit"], env: { WEBKIT: "1" } });

export const SUITES: Record<string, () => Suite[]> = {
  quick: () => [
    { name: "The nodes in Chromium", ...filesOf(TONE, not(isLong)), projects: ["node", "chromium"] },
    { name: "The catalogue", ...filesOf(CATALOGUE, not(isLong)), projects: ["pages"] },
    { name: "The elements in Chromium", root: UI, projects: ["node", "chromium", "driven-chromium"] },
    { name: "The nodes, live in Chromium", root: TONE, projects: ["live-chromium"] },
    { name: "Core", root: CORE, projects: ["node"] },
    ...inFirefox({ name: "Every node in Firefox", ...filesOf(TONE, playsEveryNode) }),
    { name: "Plain Web Audio", root: WEB_AUDIO, projects: ["node", "chromium"] },
  ],
  release: () => [
    { name: "The built catalogue", root: CATALOGUE, projects: ["site"] },
    { name: "The installed package", root: "tools", files: ["install-check/"] },
    inWebKit({ name: "The nodes in WebKit", root: TONE }),
    { name: "The older Tone, and a flood of values", root: TONE, projects: ["tone-15.1", "flood"] },
    { name: "The catalogue's long tests", ...filesOf(CATALOGUE, isLong), projects: ["pages"] },
    {
      name: "The nodes, live in Firefox and on the older Tone",
      root: TONE,
      projects: ["live-firefox", "live-tone-15.1"],
    },
    { name: "The manual's examples", root: "tools", files: ["docs/"] },
    ...inFirefox({ name: "The elements in Firefox", root: UI, projects: ["firefox", "driven-firefox"] }),
    ...inFirefox({ name: "The measurements in Firefox", ...filesOf(TONE, not(playsEveryNode)) }),
    { name: "Every story, in Storybook's own runner", root: CATALOGUE, projects: ["stories"] },
    { name: "The nodes' long tests in Chromium", ...filesOf(TONE, isLong), projects: ["node", "chromium"] },
    { name: "Core in Chromium and Firefox", root: CORE, projects: ["chromium", "firefox"] },
    inWebKit({ name: "The elements in WebKit", root: UI }),
    inWebKit({ name: "Core in WebKit", root: CORE }),
    ...inFirefox({ name: "Plain Web Audio in Firefox", root: WEB_AUDIO }),
    inWebKit({ name: "Plain Web Audio in WebKit", root: WEB_AUDIO }),
  ],
};
