import { build } from "esbuild";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inRoot, ROOT, writeFile } from "../build/paths.js";
import { launch } from "../test/browsers.js";
import { listen } from "../test/listen.js";
import { typeCheck } from "../test/run.js";
import { serve } from "../test/serve.js";
import { docExamples, patches } from "./examples.js";

const EXAMPLES = [...docExamples(), ...patches()].map((example, i) => ({ ...example, file: `example${i}` }));
const folder = mkdtempSync(join(tmpdir(), "buttertone-examples-"));
let browser, visitor, site;

// A new project, with the built package linked into it.
beforeAll(async () => {
  writeFile(join(folder, "node_modules/.keep"), "");
  symlinkSync(ROOT, join(folder, "node_modules/buttertone"), "junction");
  for (const name of ["tone", "rxjs"])
    symlinkSync(inRoot("node_modules", name), join(folder, "node_modules", name), "junction");
  for (const { file, code } of EXAMPLES) {
    writeFile(join(folder, `${file}.mts`), code);
    writeFile(join(folder, `${file}.html`), `<!doctype html><body><script type="module" src="${file}.js"></script>`);
  }
  const entryPoints = EXAMPLES.map(({ file }) => join(folder, `${file}.mts`));
  await build({ entryPoints, outdir: folder, bundle: true, format: "esm", splitting: true, logLevel: "error" });
  [browser, site] = await Promise.all([launch("chromium"), serve(folder)]);
  visitor = await browser.newContext();
});

afterAll(async () => {
  await Promise.all([browser?.close(), site?.close()]);
  rmSync(folder, { recursive: true });
});

test("the examples type-check against the built package", () => {
  const files = EXAMPLES.slice(0, docExamples().length).map(({ file }) => `${file}.mts`);
  expect(files.length).toBeGreaterThan(20);
  expect(typeCheck(folder, "--noEmit", "--strict", "--skipLibCheck", "--module", "nodenext", ...files)).toBe("");
});

test.each(EXAMPLES)("$name runs, and sounds or prints", async ({ file, code }) => {
  const page = await visitor.newPage();
  const [errors, printed] = [[], []];
  page.on("pageerror", ({ message }) => errors.push(message));
  page.on(
    "console",
    (message) => message.type() === "log" && !message.text().includes("Tone.js") && printed.push(message.text()),
  );
  await listen(page);
  // A short note can be over before the test first asks, so the page keeps its highest level.
  await page.addInitScript(
    "globalThis.highest = 0; setInterval(() => (highest = Math.max(highest, loudspeakerPeak())), 50);",
  );
  await page.goto(`${site.url}/${file}.html`);
  await page.mouse.click(300, 20);
  // An example with a keyboard waits for a key.
  if (code.includes("bt-keyboard")) await page.keyboard.down("a");
  if (code.includes("toDestination") || code.includes("getDestination")) {
    await expect.poll(async () => errors[0] ?? page.evaluate("highest")).toBeGreaterThan(0.005);
  } else if (code.includes("console.log")) {
    await expect.poll(() => errors[0] ?? printed.length).toBeGreaterThan(0);
  }
  await page.close();
  expect(errors).toEqual([]);
  expect(printed.join()).not.toMatch(/NaN|undefined/);
});
