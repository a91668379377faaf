/** An app that was written for Tone, and changes its import to buttertone/tone. */
import { build } from "esbuild";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build as viteBuild, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { writeFile } from "../build/paths.js";
import { blocksIn } from "../docs/examples.js";
import { launch } from "../test/browsers.js";
import { listen } from "../test/listen.js";
import { inNode, typeCheck } from "../test/run.js";
import { serve } from "../test/serve.js";
import { OLDER_TONES, withTone } from "./project.js";

const ADDED = `
import * as Tone from "buttertone/tone";
import { observe } from "buttertone/rx";
const filter = new Tone.Filter({ frequency: 800, family: "ladder", rolloff: -18 }).set({ drive: 6 });
observe(filter);
filter.rolloff = -36;
filter.morph.value = new Tone.AutoWah({ filter: { family: "diode" } }).filter.drive.value;
new Tone.EQ3({ family: "linkwitz-riley", rolloff: -48 }).family = "biquad";
new Tone.PolySynth(Tone.MonoSynth, { keyTracking: 1, filter: { family: "ladder" } }).set({ keyTracking: 0 }).detune.value = 3;
new Tone.ParametricEQ(Tone.readPreset("Preamp: -3 dB")).connect(new Tone.Phaser({ feedback: 0.5 }));
new Tone.PolySynth(Tone.PluckSynth, { loopDampening: 4000 }).play("C3").rampTo({ detune: 200 }, "8n").release();
new Tone.PolySynth(Tone.Synth, { mode: "legato", portamento: "16n" }).set({ mode: "mono" }).play("C3").set({ cutoff: 5 });
new Tone.PluckSynth({ loopDampening: 4000 }).connect(new Tone.LowpassCombFilter({ resonance: -0.5 })).loopDampening = 900;
new Tone.OnePoleFilter(800, "highpass").connect(new Tone.BiquadFilter(400, "notch")).detune.value = 5;
// @ts-expect-error
filter.family = "moog";
`;

const BUNDLE = {
  async esbuild(project, input) {
    const { outputFiles } = await build({
      entryPoints: [input],
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    });
    return outputFiles[0].text;
  },
  async Vite(root, input) {
    const { output } = await viteBuild({
      root,
      logLevel: "error",
      build: { write: false, rolldownOptions: { input } },
    });
    return output[0].code;
  },
};

/** `project` has installed the package and the newest Tone, and holds the files of app/. */
export function checkSwitch(project) {
  let browser;
  beforeAll(async () => void (browser = await launch("chromium")));
  afterAll(() => browser.close());

  async function open(url) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const level = await listen(page);
    await page.goto(url);
    return { page, level };
  }

  describe.each([...OLDER_TONES, "newest"])("with Tone %s", (wanted) => {
    let folder, version;
    beforeAll(() => {
      folder = wanted === "newest" ? project : withTone(project, wanted);
      ({ version } = JSON.parse(readFileSync(join(folder, "node_modules/tone/package.json"), "utf8")));
    });

    async function expectTonesSound(url) {
      const { page } = await open(url);
      await page.waitForFunction("globalThis.switched");
      expect(await page.evaluate("switched()")).toEqual({ version, ours: true, decibels: 2 });
    }

    test("TypeScript that compiles for Tone compiles for it, and so do our options", () => {
      const source = readFileSync(join(folder, "written-for-tone.ts.txt"), "utf8");
      writeFile(join(folder, "before.ts"), source);
      writeFile(join(folder, "after.ts"), source.replaceAll('"tone"', '"buttertone/tone"'));
      writeFile(join(folder, "added.ts"), ADDED);
      const flags = ["--noEmit", "--strict", "--skipLibCheck", "--module", "esnext", "--moduleResolution", "bundler"];
      expect(typeCheck(folder, ...flags, "before.ts", "after.ts", "added.ts")).toBe("");
    });

    test("it has all of Tone's exports on a server", () => {
      const code = `globalThis.TONE_SILENCE_LOGGING = true;
        const [tone, ours] = await Promise.all([import("tone"), import("buttertone/tone"), import("buttertone")]);
        const all = tone.default ?? tone;
        console.log(Object.keys(all).filter((name) => !(name in ours)).length, ours.Gain === all.Gain, ours.Filter.name);`;
      expect(inNode(folder, code)).toBe("0 true Filter");
    });

    test("it plays from Vite's dev server", async () => {
      const optimizeDeps = { entries: ["switched.html"] };
      const server = await createServer({
        root: folder,
        logLevel: "error",
        optimizeDeps,
        server: { host: "127.0.0.1" },
      });
      onTestFinished(() => server.close());
      await server.listen();
      await expectTonesSound(`${server.resolvedUrls.local[0]}switched.html`);
    });

    test("it plays from Vite's build", async () => {
      const rolldownOptions = { input: join(folder, "switched.html") };
      await viteBuild({ root: folder, logLevel: "error", build: { outDir: "switched", rolldownOptions } });
      const site = await serve(join(folder, "switched"));
      onTestFinished(() => site.close());
      await expectTonesSound(`${site.url}/switched.html`);
    });

    test("one more script tag switches a page that is opened from a file", async () => {
      const [{ code }] = blocksIn("docs/from-tone.md", "html");
      const app = readFileSync(join(folder, "switched.js"), "utf8").replace(/^import.*/, "");
      const others = ["buttertone", "buttertone-tone"].map(
        (name) => `<script src="node_modules/buttertone/dist/${name}.min.js"></script>`,
      );
      writeFile(join(folder, "tag.html"), `${code}<script>${app}</script>`);
      writeFile(join(folder, "all-tags.html"), `${code}${others.join("")}<script>${app}</script>`);
      for (const name of ["tag.html", "all-tags.html"]) await expectTonesSound(pathToFileURL(join(folder, name)).href);
      const { page, level } = await open(pathToFileURL(join(folder, "tag.html")).href);
      await page.mouse.click(10, 10);
      await expect.poll(() => level()).toBeGreaterThan(0.05);
    });
  });

  describe.each(Object.keys(BUNDLE))("a namespace import is shaken by %s", (bundler) => {
    function bundleOf(from, name) {
      writeFile(join(project, "shaken.js"), `import * as Tone from "${from}"; console.log(new Tone.${name}());`);
      return BUNDLE[bundler](project, join(project, "shaken.js"));
    }

    test("Tone.Gain grows by under 1 kB", async () => {
      const [before, after] = [await bundleOf("tone", "Gain"), await bundleOf("buttertone/tone", "Gain")];
      expect(after.length - before.length).toBeLessThan(1000);
    });

    test("Tone.Filter brings no synth and no effect", async () => {
      const [before, after] = [await bundleOf("tone", "Filter"), await bundleOf("buttertone/tone", "Filter")];
      expect(after).toContain("registerProcessor");
      expect(after).not.toMatch(/keyTracking|createPhaser/);
      expect(gzipSync(after).length - gzipSync(before).length).toBeLessThan(50_000);
    });
  });
}
