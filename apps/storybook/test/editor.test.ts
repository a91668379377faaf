// Patches as they are pasted into the built catalogue, and as pages that are downloaded from it.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { inRoot } from "../../../tools/build/paths.js";
import { listen } from "../../../tools/test/listen.js";
import { download, newVisitor, typeCode, visit } from "./visit.js";

async function openDownload({ page, frame }) {
  const path = await download(page, frame.getByText("Download as a page"));
  const home = await (await newVisitor({ offline: true })).newPage();
  const level = await listen(home);
  await home.goto(pathToFileURL(path).href);
  return { home, level };
}

test("the tutorial's finished file plays in the editor and as a download, whose Play may be double-clicked", async () => {
  const tutorial = readFileSync(inRoot("docs/tutorial.md"), "utf8");
  const [, file] = [...tutorial.matchAll(/^```html\n(.*?)^```/gms)].at(-1);
  const editor = await visit("iframe.html?id=scratchpad--scratchpad");
  const playKey = async (page, level) => {
    await page.frameLocator("iframe:visible").getByLabel("C4", { exact: true }).hover();
    await page.mouse.down();
    await expect.poll(() => level()).toBeGreaterThan(0.02);
    await page.mouse.up();
  };
  await typeCode(editor.page, editor.frame, `${file}<!-- <script> -->`);
  await editor.frame.getByRole("button", { name: "Run" }).click();
  await playKey(editor.page, editor.level);

  const { home, level } = await openDownload(editor);
  await home.getByRole("button", { name: "Play" }).dblclick();
  await playKey(home, level);
  // From the keyboard each press counts, however soon it comes.
  await home.locator("#play").evaluate((button) => [1, 2, 3].forEach(() => button.click()));
  await expect.poll(() => home.locator("iframe").count()).toBe(1);
  expect([await home.locator("#play").textContent(), await home.locator("#problem").textContent()]).toEqual([
    "Play",
    "",
  ]);
});

test("a downloaded Ladder wah plays on after the page has paused", async () => {
  const { home, level } = await openDownload(await visit("iframe.html?id=patches-effects--ladder-wah"));
  await home.getByRole("button", { name: "Play" }).click();
  await expect.poll(() => level()).toBeGreaterThan(0.05);
  for (const ms of [700, 300, 500]) {
    await home.evaluate(`for (const end = Date.now() + ${ms}; Date.now() < end; );`);
    await home.waitForTimeout(100);
  }
  await expect.poll(() => level()).toBeGreaterThan(0.05);
  expect(await home.locator("#problem").textContent()).toBe("");
});

test("a typo far down is told in sight, once, until its line is deleted", async () => {
  const laptop = await newVisitor({ viewport: { width: 1280, height: 800 } });
  const { page, frame } = await visit("?path=/story/scratchpad--scratchpad", laptop);
  await typeCode(page, frame, `import "tone";\n${"// a line\n".repeat(74)}missing();`);
  const isInSight = (message) => {
    const { top, bottom } = message.getBoundingClientRect();
    return top >= 0 && bottom <= innerHeight;
  };
  for (const start of [() => frame.locator(".play").click(), () => page.keyboard.press("Control+Enter")]) {
    await start();
    await expect.poll(() => frame.getByRole("alert").allTextContents()).toEqual(["Line 76: missing is not defined"]);
    await expect.poll(() => frame.getByRole("alert").evaluate(isInSight)).toBe(true);
    await frame.getByText("missing();").click();
  }
  await page.keyboard.press("Control+Shift+K");
  await expect.poll(() => frame.locator("[role=alert], .cm-lintRange-error").count()).toBe(0);
});
