// A page that is left through the sidebar ends, also where Storybook would only hide it.
import { expect, onTestFinished, test } from "vitest";
import { launch } from "../../../tools/test/browsers.js";
import { download, visit } from "./visit.js";

const openDocs = async (page, frame, id) => {
  await page.locator(`#${id}`).click();
  await frame.locator(".sbdocs-content .play").waitFor();
};

test("a Docs page ends the sound and saves the recording of the story before it, which works again later", async () => {
  const { page, frame, level } = await visit("?path=/story/components-filter--playground");
  await frame.getByRole("button", { name: "Record WAV" }).click();
  await expect.poll(level).toBeGreaterThan(0.05);
  await expect.poll(() => frame.getByRole("timer").textContent()).toMatch(/0:0[1-9] of/);
  expect(await download(page, page.locator("#components-autofilter"))).toMatch(/filter\.wav$/);
  await expect.poll(level).toBe(0);

  await frame.locator(".sbdocs-content .play").click();
  await expect.poll(level).toBeGreaterThan(0.05);
  await page.locator("#components-autofilter--playground").click();
  await expect.poll(level).toBe(0);
  await frame.locator("#storybook-root .play").click();
  await expect.poll(level).toBeGreaterThan(0.05);
});

test("Ctrl+Z on a Docs page leaves the stored rack alone", async () => {
  const { page, frame } = await visit("?path=/story/rack--rack");
  const stored = () => page.evaluate(() => localStorage.getItem("buttertone:rack"));
  await frame.getByRole("button", { name: "Add", exact: true }).click();
  await expect.poll(stored).not.toBeNull();
  const before = await stored();
  await openDocs(page, frame, "components-autofilter");
  await frame.locator(".sbdocs-title").click();
  await page.keyboard.press("Control+z");
  expect([await stored(), await frame.locator("patch-rack").count()]).toEqual([before, 0]);
});

test("a Docs page ends the microphone", async () => {
  const own = await launch("chromium", "--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream");
  onTestFinished(() => own.close());
  const { page, frame } = await visit("?path=/story/lab--your-own-sound", own);
  await frame.evaluate(() => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wish) => (globalThis.stream = await ask(wish));
  });
  await frame.getByRole("button", { name: "Record the microphone" }).click();
  await frame.getByText("Recording…").waitFor();
  await openDocs(page, frame, "components-autofilter");
  await expect.poll(() => frame.evaluate(() => globalThis.stream.active)).toBe(false);
});
