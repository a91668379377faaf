// The EQ page's undo, which the page and its editor share.
import { expect, test } from "vitest";
import { inRoot } from "../../../tools/build/paths.js";
import { visit } from "./visit.js";

test("undo outlasts Play, takes back a paste anywhere and a Reset one by one, and the visitor's sound stays", async () => {
  const { page, frame, level } = await visit("?path=/story/components-parametriceq--playground");
  const press = (name) => frame.getByRole("button", { name, exact: true }).click();
  const expectCode = (text) => expect.poll(() => frame.locator("code-block code").textContent()).toContain(text);
  const type = async (label, text) => {
    await frame.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  const paste = async () => {
    await frame.locator("h1", { hasText: "Parametric EQ" }).click();
    await frame.evaluate(() => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text", "Filter: ON PK Fc 123 Hz Gain 3 dB Q 2");
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    });
    await expectCode("frequency: 123");
  };
  await frame.locator("sound-picker input").setInputFiles(inRoot("apps/storybook/test/sounds/float-64.wav"));
  await expectCode("your-sound.wav");
  await type("Band 3 Hz", "777");
  await press("Play");
  await expect.poll(level).toBeGreaterThan(0.01);
  await press("Undo");
  await expectCode("frequency: 700");
  await press("Redo");

  await paste();
  await page.keyboard.press("Control+z");
  await expectCode("frequency: 777");
  expect(await frame.getByRole("button", { name: "Go back" }).count()).toBe(0);
  await paste();
  await press("Go back");
  await expectCode("frequency: 777");

  await press("Reset");
  await expectCode("frequency: 700");
  await press("Undo");
  await expectCode("frequency: 777");
  await expectCode("your-sound.wav");
});
