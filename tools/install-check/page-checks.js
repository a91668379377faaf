import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { inRoot, writeFile } from "../build/paths.js";
import { blocksIn } from "../docs/examples.js";
import { availableBrowsers, launch } from "../test/browsers.js";
import { listen } from "../test/listen.js";
import { serve } from "../test/serve.js";
import { BUNDLERS } from "./bundlers.js";
import { copyProject } from "./project.js";

const [{ code: POLICY }] = blocksIn("docs/troubleshooting.md", "http");
const CSP = POLICY.replace("Content-Security-Policy:", "").replace(/\s+/g, " ").trim();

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
  const built = {};
  beforeAll(async () => {
    for (const [name, bundle] of Object.entries(BUNDLERS)) built[name] = await bundle(project);
  });

  describe.each(availableBrowsers())("in %s", (name) => {
    let browser;
    beforeAll(async () => void (browser = await launch(name)));
    afterAll(() => browser.close());

    async function open(folder, { path = "", csp, origin } = {}) {
      const [site, page] = await Promise.all([
        serve(folder, csp && { "content-security-policy": csp }),
        browser.newPage(),
      ]);
      onTestFinished(() => Promise.all([site.close(), page.close()]));
      // The page's requests are answered here, so the made-up origin is never looked up.
      const answer = (route) => route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) });
      if (origin) await page.route(`${origin}/**`, answer);
      const level = await listen(page);
      await page.goto(`${origin ?? site.url}/${path || "index.html"}`);
      // Headless Firefox has no sound device, so there the offline render is the whole check.
      const expectSound = async () => name === "firefox" || expect.poll(() => level()).toBeGreaterThan(0.05);
      return { page, expectSound };
    }

    test.each(Object.keys(BUNDLERS))("built by %s renders a swept filter", async (bundler) => {
      const { page, expectSound } = await open(built[bundler]);
      expectSweep(await page.evaluate("app.sweep()"));
      await page.evaluate("app.play()");
      await expectSound();
    });

    test("with the manual's script tags renders a swept filter, with a second copy beside it too", async () => {
      const script = readFileSync(join(project, "node_modules/buttertone/dist/buttertone.min.js"), "utf8");
      const [, hash] = script.match(/"([0-9a-f]{12})"/);
      writeFile(join(project, "other-release.js"), script.replaceAll(hash, "0".repeat(12)));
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

    test.each([
      ["the documented CSP", CSP, true],
      ["that CSP without wasm-unsafe-eval", CSP.replace("'wasm-unsafe-eval'", ""), false],
    ])("under %s plays", async (_, csp, allowed) => {
      const { page, expectSound } = await open(built.Vite, { csp });
      expect(await page.evaluate("app.webAssembly()")).toEqual({ page: allowed, worklet: allowed });
      expectSweep(await page.evaluate("app.sweep()"));
      await page.evaluate("app.play()");
      await expectSound();
    });

    test.each([
      ["a CSP that blocks blob: scripts", { csp: "script-src 'self'" }, /Content Security Policy.*Add blob: to/],
      ["a CSP that blocks blob: fetches", { csp: "connect-src 'self'" }, /Content Security Policy.*connect-src/],
      ["plain http", { origin: "http://insecure.test" }, /secure context.*https.*localhost/],
    ])("under %s is told the cause and the cure", async (_, options, message) => {
      const { page } = await open(built.Vite, options);
      for (const call of ["ready", "preload", "sweep"]) {
        expect(await page.evaluate(`app.${call}().then(() => "resolved", (error) => error.message)`)).toMatch(message);
      }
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
