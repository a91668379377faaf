import { build } from "esbuild";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inRoot, ROOT, writeFile } from "../build/paths.js";
import { launchLocked, openAndClick } from "../test/first-click.js";
import { typeCheck } from "../test/run.js";
import { serve } from "../test/serve.js";
import { docExamples, patches } from "./examples.js";

const EXAMPLES = [...docExamples(), ...patches().map((patch) => ({ ...patch, isPatch: true }))].map((example, i) => ({
  ...example,
  file: `example${i}`,
}));
const folder = mkdtempSync(join(tmpdir(), "buttertone-examples-"));
let browser, visitor, site;

// A new project, with the built package linked into it.
beforeAll(async () => {
  writeFile(join(folder, "node_modules/.keep"), "");
  symlinkSync(ROOT, join(folder, "node_modules/buttertone"), "junction");
  for (const name of ["tone", "rxjs", "audiobuffer-to-wav"])
    symlinkSync(inRoot("node_modules", name), join(folder, "node_modules", name), "junction");
  for (const { file, code } of EXAMPLES) {
    const tone = code.includes("new AudioContext") ? "" : 'await import("tone")';
    writeFile(
      join(folder, `${file}-page.mts`),
      `import { run } from ${JSON.stringify(inRoot("tools/docs/example-page.js"))}; await run(() => import("./${file}.mts"), ${tone});`,
    );
    writeFile(join(folder, `${file}.mts`), code);
    writeFile(
      join(folder, `${file}.html`),
      `<!doctype html><body><script type="module" src="${file}-page.js"></script>`,
    );
  }
  const entryPoints = EXAMPLES.map(({ file }) => join(folder, `${file}-page.mts`));
  await build({ entryPoints, outdir: folder, bundle: true, format: "esm", splitting: true, logLevel: "error" });
  [browser, site] = await Promise.all([launchLocked(), serve(folder)]);
  visitor = await browser.newContext();
});

afterAll(async () => {
  await Promise.all([browser?.close(), site?.close()]);
  rmSync(folder, { recursive: true });
});

test("the examples type-check against the built package", () => {
  const files = EXAMPLES.slice(0, docExamples().length).map(({ file }) => `${file}.mts`);
  expect(files.length).toBeGreaterThan(20);
  files.push(inRoot("apps/storybook/src/audiobuffer-to-wav.d.ts"));
  expect(typeCheck(folder, "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", ...files)).toBe("");
});

/** What a keyboard or the wall clock drives cannot be rendered offline, so such an example only has to sound. */
const PLAYED_LIVE = /bt-keyboard|\b(timer|interval)\(/;
const SILENCE_DB = -60;

/** The windows in which two contours are more than 1 dB apart in level, or 10% in brightness. */
function differences(live, offline) {
  const describe = ({ level, hz }) => `${level.toFixed(1)} dB and ${Math.round(hz)} Hz`;
  return live.flatMap((heard, i) => {
    const expected = offline[i];
    const alike = Math.abs(heard.level - expected.level) < 1 && Math.abs(Math.log(heard.hz / expected.hz)) < 0.1;
    const silent = Math.max(heard.level, expected.level) < SILENCE_DB;
    return alike || silent ? [] : `window ${i}: ${describe(heard)}, where offline has ${describe(expected)}`;
  });
}

async function expectToSoundAsOffline(page) {
  const live = await page.evaluate("example.contour()");
  await page.goto(page.url() + (await page.evaluate("example.offlineQuery()")), { timeout: 0 });
  await page.waitForFunction("globalThis.example");
  const offline = await page.evaluate("example.contour()");
  expect(Math.max(...offline.map(({ level }) => level))).toBeGreaterThan(-50);
  expect(differences(live, offline)).toEqual([]);
}

test.concurrent.for(EXAMPLES.map((example) => [example.name, example]))(
  "%s, built before a click, sounds as it does offline, or prints",
  async ([, { file, code, isPatch }], { expect, onTestFinished }) => {
    const page = await visitor.newPage();
    onTestFinished(() => page.close());
    const [errors, printed] = [[], []];
    page.on("pageerror", ({ message }) => errors.push(message));
    page.on(
      "console",
      (message) => message.type() === "log" && !message.text().includes("Tone.js") && printed.push(message.text()),
    );
    await openAndClick(page, `${site.url}/${file}.html`);
    // Several whole patches at once can stall a small machine for seconds. The catalogue's own tests compare those.
    if (isPatch || PLAYED_LIVE.test(code)) {
      if (code.includes("bt-keyboard")) await page.keyboard.down("a");
      await expect.poll(() => errors[0] ?? page.evaluate("speakers.peak()")).toBeGreaterThan(0.005);
    } else if (/destination/i.test(code)) {
      await expectToSoundAsOffline(page);
    } else if (code.includes("console.log")) {
      expect(printed).not.toEqual([]);
    }
    expect(errors).toEqual([]);
    expect(printed.join()).not.toMatch(/NaN|undefined/);
  },
);
