import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { writeFile } from "../build/paths.js";
import { blocksIn } from "../docs/examples.js";
import { availableBrowsers, launch } from "../test/browsers.js";
import { launchLocked, openAndClick } from "../test/first-click.js";
import { listen } from "../test/listen.js";
import { hasSoundSink } from "../test/sound-sink.js";
import { serve } from "../test/serve.js";
import { BUNDLERS } from "./bundlers.js";
import { copyProject, OLDER_TONES, withTone } from "./project.js";

const [STRICT, WITH_BLOB] = blocksIn("docs/troubleshooting.md", "http").map(({ code }) =>
  code.replace("Content-Security-Policy:", "").replace(/\s+/g, " ").trim(),
);

/** Collects our warnings, and errors that nobody handles, in `seen`. */
const WATCH = `{
  const warn = console.warn;
  globalThis.seen = [];
  console.warn = (text) => (String(text).startsWith("Buttertone") ? seen.push(text) : warn(text));
  addEventListener("unhandledrejection", ({ reason }) => seen.push(String(reason)));
}`;

/** The level of app/sweep.js's output, in each 10 ms, must follow the Butterworth closed form. */
function expectSweep(samples) {
  const warp = (hz) => Math.tan((Math.PI * hz) / 48000);
  const gaps = Array.from({ length: 190 }, (_, i) => {
    const window = samples.slice(480 * (i + 5), 480 * (i + 6));
    const cutoff = 2250 + 1750 * Math.sin((Math.PI * (i + 5.5)) / 100);
    const power = window.reduce((sum, x) => sum + x * x, 0) / 240;
    return Math.abs(10 * Math.log10(power * (1 + (warp(1000) / warp(cutoff)) ** 8)));
  });
  expect(Math.max(...gaps)).toBeLessThan(0.2);
}

/** The checks in real browsers, on a project that has installed the package and holds the files of app/. */
export function checkPages(project) {
  /** Folders to serve, by the bundler, or by the older Tone that Vite has bundled. */
  const built = {};
  beforeAll(async () => {
    for (const [name, bundle] of Object.entries(BUNDLERS)) built[name] = await bundle(project);
    for (const version of OLDER_TONES) built[version] = await BUNDLERS.Vite(withTone(project, version));
  });

  // How often each opens and closes in 3 s: at 0.5 Hz, and in eighth notes from 120 beats a minute upwards.
  test.each([
    ["Sweep the cutoff with an LFO", 2, 4],
    ["Sync a sweep to the tempo", 24, 28],
  ])('the recipe "%s", built before the first click, sweeps', async (title, fewest, most) => {
    const folder = join(project, `recipe-${fewest}`);
    const { code } = blocksIn("docs/recipes.md").find(({ heading }) => heading === title);
    writeFile(join(folder, "main.js"), code);
    cpSync(join(project, "index.html"), join(folder, "index.html"));
    const [site, browser] = await Promise.all([serve(await BUNDLERS.Vite(folder)), launchLocked()]);
    onTestFinished(() => Promise.all([site.close(), browser.close()]));
    const page = await browser.newPage();
    await page.addInitScript('addEventListener("load", () => speakers.askForClick())');
    await openAndClick(page, site.url);

    const brightness = (await page.evaluate("speakers.take(1, 3)")).map(({ hz }) => hz);
    const [darkest, brightest] = [Math.min(...brightness), Math.max(...brightness)];
    const isOpen = brightness.map((hz) => hz > Math.sqrt(darkest * brightest));
    const turns = isOpen.filter((open, i) => i > 0 && open !== isOpen[i - 1]).length;
    expect(brightest / darkest).toBeGreaterThan(3);
    expect(turns).toBeGreaterThanOrEqual(fewest);
    expect(turns).toBeLessThanOrEqual(most);
  });

  describe.each(availableBrowsers())("in %s", (name) => {
    let browser;
    beforeAll(async () => void (browser = await launch(name)));
    afterAll(() => browser.close());

    async function open(folder, { path = "", csp, origin, file } = {}) {
      const [site, page] = await Promise.all([
        serve(folder, csp && { "content-security-policy": csp }),
        browser.newPage(),
      ]);
      onTestFinished(() => Promise.all([site.close(), page.close()]));
      // The page's requests are answered here, so the made-up origin is never looked up.
      const answer = (route) => route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) });
      if (origin) await page.route(`${origin}/**`, answer);
      const level = await listen(page);
      await page.addInitScript(WATCH);
      await page.goto(`${file ? pathToFileURL(folder) : (origin ?? site.url)}/${path || "index.html"}`);
      // Without a sound sink Firefox starts no live context, and the offline render is the whole check.
      const expectSound = async () =>
        (name === "firefox" && !hasSoundSink()) || expect.poll(() => level()).toBeGreaterThan(0.05);
      return { page, expectSound };
    }

    test.each(Object.keys(BUNDLERS))("built by %s renders a swept filter", async (bundler) => {
      const { page, expectSound } = await open(built[bundler]);
      expectSweep(await page.evaluate("app.sweep()"));
      expect(await page.evaluate("app.slid()")).toSatisfy((peak) => peak > 0.45 && peak < 0.6);
      await page.evaluate("app.play()");
      await expectSound();
    });

    test("with the manual's script tags renders a swept filter, with a second copy beside it too", async () => {
      const script = readFileSync(join(project, "node_modules/buttertone/dist/buttertone.min.js"), "utf8");
      writeFile(join(project, "other-release.js"), script.replace(/"[0-9a-f]{10}([0-9a-f]{2})"/g, '"$1"'));
      writeFile(join(project, "tags.html"), blocksIn("docs/quick-start.md", "html")[0].code);
      const { page, expectSound } = await open(project, { path: "tags.html" });
      await page.mouse.click(10, 10);
      await expectSound();

      for (const url of ["node_modules/buttertone/dist/buttertone.min.js", "other-release.js"]) {
        await page.evaluate("globalThis.First ??= Buttertone.Filter; 0");
        await page.addScriptTag({ url });
        const both = `import("./sweep.js").then(({ sweep }) => sweep(Tone, function (...args) {
          new First().toDestination();
          return new Buttertone.Filter(...args);
        }))`;
        expectSweep(await page.evaluate(both));
      }
    });

    test("with the script tag of buttertone/patches plays one, from a file", async () => {
      const { code } = blocksIn("docs/modular.md", "html").find(({ heading }) => heading === "Ready-made patches");
      writeFile(join(project, "patches.html"), code);
      const { page, expectSound } = await open(project, { path: "patches.html", file: true });
      await page.locator("button").click();
      await expectSound();
      expect(await page.evaluate("seen")).toEqual([]);
    });

    test("with the script tags of buttertone/rx follows a slider, on the page's own rxjs", async () => {
      const html = blocksIn("docs/rx.md", "html")[0].code;
      writeFile(join(project, "streams.html"), html);
      const { page, expectSound } = await open(project, { path: "streams.html" });
      await page.mouse.click(400, 400);
      await expectSound();
      await page.locator("input").fill("1");
      const cutoff = "filter.frequency.getValueAtTime(Tone.now() + 1)";
      await expect.poll(() => page.evaluate(cutoff)).toBeCloseTo(8000, 0);
      expect(await page.evaluate("ButtertoneRx.observe(filter) instanceof rxjs.Observable")).toBe(true);
      expect(await page.evaluate("seen")).toEqual([]);

      const source = readFileSync(join(project, "node_modules/buttertone/dist/buttertone-rx.min.js"), "utf8");
      await expect(page.evaluate(`globalThis.rxjs = undefined; ${source}`)).rejects.toThrow(/put rxjs's script tag/);
    });

    test.each([
      ["the CSP that allows blobs", WITH_BLOB, true],
      ["that CSP without wasm-unsafe-eval", WITH_BLOB.replace("'wasm-unsafe-eval'", ""), false],
    ])("under %s plays", async (_, csp, allowed) => {
      const { page, expectSound } = await open(built.Vite, { csp });
      expect(await page.evaluate("app.webAssembly()")).toEqual({ page: allowed, worklet: allowed });
      expectSweep(await page.evaluate("app.sweep()"));
      await page.evaluate("app.play()");
      await expectSound();
      expect(await page.evaluate("seen")).toEqual([]);
    });

    test.each([
      ["opened by double click", { file: true }, []],
      ["under default-src 'self'", { csp: "default-src 'self'" }, [/Content Security Policy.*worklet\.js.*blob:/]],
      ["over plain http", { origin: "http://insecure.test" }, [/secure context.*https or localhost/]],
    ])("with two script tags, %s, plays", async (_, options, warnings) => {
      const [, tags, script] = blocksIn("docs/quick-start.md", "html")[0].code.match(/(.*)<script>(.*)<\/script>/s);
      const sweep = readFileSync(join(project, "sweep.js"), "utf8").replace("export ", "");
      // Tone's own clock is a blob too, and takes this setting under a strict policy.
      writeFile(join(project, "patch.js"), `${sweep}\nTone.getContext().clockSource = "timeout";${script}`);
      writeFile(join(project, "patch.html"), `${tags}<script src="patch.js"></script>`);
      const { page, expectSound } = await open(project, { path: "patch.html", ...options });
      await page.mouse.click(10, 10);
      await expectSound();
      expectSweep(await page.evaluate("sweep(Tone, Buttertone.Filter)"));
      expect(await page.evaluate("seen")).toEqual(warnings.map((text) => expect.stringMatching(text)));
    });

    test("under the strict CSP runs a hosted worklet, and refuses one that is missing or stale", async () => {
      const hosted = readFileSync(join(project, "node_modules/buttertone/dist/worklet.js"), "utf8");
      writeFile(join(built.Vite, "buttertone-worklet.js"), hosted);
      writeFile(join(built.Vite, "stale.js"), hosted.replace(/"[0-9a-f]{12}"/g, '"other"'));
      const { page } = await open(built.Vite, { csp: STRICT });
      expectSweep(await page.evaluate("app.sweep('/buttertone-worklet.js')"));
      expect(await page.evaluate("app.plain('/buttertone-worklet.js')")).toBeCloseTo(1, 3);
      // A fallback would have printed a warning.
      expect(await page.evaluate("seen")).toEqual([]);
      for (const url of ["/missing.js", "/stale.js"]) {
        const outcome = await page.evaluate(`app.sweep("${url}").catch((error) => error.message)`);
        expect(outcome).toMatch(
          `url must lead to this release's buttertone/worklet.js, where the page may load it; got "${url}"`,
        );
      }
    });

    test("with two script tags, under the strict CSP, runs a filter, an effect and a synth in a hosted worklet", async () => {
      const [tags] = blocksIn("docs/quick-start.md", "html")[0].code.split("<script>");
      writeFile(join(project, "clock.js"), 'Tone.getContext().clockSource = "timeout";');
      writeFile(join(project, "hosted.html"), `${tags}<script src="clock.js"></script>`);
      const { page } = await open(project, { path: "hosted.html", csp: STRICT });
      const peak = await page.evaluate(`Tone.Offline(async (context) => {
        const { Filter, PeakLimiter, PolySynth, preload } = Buttertone;
        await preload(context, { url: "node_modules/buttertone/dist/worklet.js" });
        new PolySynth().triggerAttack(220, 0).chain(new Filter(2000), new PeakLimiter(-20), context.destination);
      }, 0.2, 1).then((buffer) => Math.max(...buffer.getChannelData(0)))`);
      expect(peak).toBeCloseTo(0.1, 2);
      expect(await page.evaluate("seen")).toEqual([]);
    });

    test.each(OLDER_TONES)("with Tone %s renders a swept filter, and plays", async (version) => {
      const { page, expectSound } = await open(built[version]);
      expect(await page.evaluate("app.version")).toBe(version);
      expectSweep(await page.evaluate("app.sweep()"));
      // In Firefox Tone 14 cannot wrap a native context at all.
      const outcome = (ours) => page.evaluate(`app.inNativeContext(${ours}).catch(({ message }) => message)`);
      const theirs = await outcome(false);
      expect(await outcome(true)).toEqual(name === "firefox" ? theirs : expect.closeTo(1, 3));
      await page.evaluate("app.play()");
      await expectSound();
      expect(await page.evaluate("seen")).toEqual([]);
    });

    if (name === "chromium") {
      test("of the README's example plays", async () => {
        copyProject(project, `${project}-readme`, ["rxjs"]);
        writeFile(join(`${project}-readme`, "main.js"), blocksIn("README.md")[0].code);
        const { expectSound } = await open(await BUNDLERS.Vite(`${project}-readme`));
        await expectSound();
      });
    }
  });
}
