/** The built catalogue, in a browser. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { inRoot } from "../../../tools/build/paths.js";
import { launch } from "../../../tools/test/browsers.js";
import { listen } from "../../../tools/test/listen.js";
import { serve } from "../../../tools/test/serve.js";

const folder = inRoot("apps/storybook/storybook-static");
export const entries = () => Object.values(JSON.parse(readFileSync(`${folder}/index.json`, "utf8")).entries);
export let browser, site;

beforeAll(async () => void ([browser, site] = await Promise.all([launch("chromium"), serve(folder)])));
afterAll(() => Promise.all([browser.close(), site.close()]));

/** A browser with storage of its own. Each of its tabs must end with no error and no outside request. */
export async function newVisitor(options) {
  const visitor = await browser.newContext({ viewport: { width: 1400, height: 1200 }, hasTouch: true, ...options });
  const faults = [];
  visitor.on("weberror", (fault) => faults.push(fault.error().message));
  visitor.on(
    "request",
    (request) => request.url().match(/^(data|blob|file):|^http:\/\/127/) || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await visitor.close();
    expect(faults, "errors and outside requests").toEqual([]);
  });
  return visitor;
}

/** Opens a new tab. `frame` is where the story is. */
export async function visit(query, visitor) {
  const page = await (visitor ?? (await newVisitor())).newPage();
  const hear = await listen(page);
  await page.goto(`${site.url}/${query}`);
  const frame = query.startsWith("iframe.html")
    ? page.mainFrame()
    : await (await page.locator("#storybook-preview-iframe").elementHandle()).contentFrame();
  await frame.locator(".page").waitFor();
  return { page, frame, level: () => hear(frame) };
}

/** Presses something, and returns the path of the file that comes. */
export async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  const own = mkdtempSync(join(tmpdir(), "buttertone-download-"));
  onTestFinished(() => rmSync(own, { recursive: true }));
  await file.saveAs(join(own, file.suggestedFilename()));
  return join(own, file.suggestedFilename());
}

/** A downloaded page is silent until Play, and after Stop, with no network. */
export async function expectToPlayAndStop(path) {
  const home = await (await newVisitor({ offline: true })).newPage();
  const warnings = [];
  home.on("console", (message) => /buttertone/i.test(message.text()) && warnings.push(message.text()));
  const level = await listen(home);
  await home.goto(pathToFileURL(path).href);
  await home.mouse.click(900, 500);
  expect(await level()).toBe(0);
  for (let round = 0; round < 2; round++) {
    await home.getByRole("button", { name: "Play" }).click();
    await expect.poll(() => level()).toBeGreaterThan(0.05);
    await home.getByRole("button", { name: "Stop" }).click();
    await home.mouse.click(900, 500);
    await expect.poll(() => level()).toBe(0);
  }
  expect(warnings).toEqual([]);
}

export async function typeCode(page, frame, code) {
  await frame.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}
