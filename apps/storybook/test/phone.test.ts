import { expect, test } from "vitest";
import { newVisitor, visit } from "./visit.js";

const PHONE = { viewport: { width: 390, height: 700 }, isMobile: true };

test("a swipe that starts on a slider scrolls and leaves it alone, and a slide or a tap moves it", async () => {
  const { page, frame } = await visit("iframe.html?id=lab--designer", await newVisitor(PHONE));
  const slider = frame.locator("[name=frequency]");
  const shown = async () => [await slider.inputValue(), await slider.getAttribute("aria-valuetext")];
  const session = await page.context().newCDPSession(page);
  const swipe = async (across, down) => {
    await slider.evaluate((input) => input.scrollIntoView({ block: "center" }));
    const { x, y } = await slider.boundingBox();
    for (let step = 0; step <= 6; step++) {
      const touchPoints = [{ x: x + 15 + (across * step) / 6, y: y + 15 + (down * step) / 6 }];
      await session.send("Input.dispatchTouchEvent", { type: step ? "touchMove" : "touchStart", touchPoints });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  const first = await shown();
  await swipe(200, 0);
  await expect.poll(shown).toEqual(["200", "20 kHz"]);
  await slider.tap();
  await expect.poll(async () => (await shown())[1]).toMatch(/^6\d\d Hz/);
  const tapped = await shown();
  expect(tapped).not.toEqual(first);
  await swipe(6, -120);
  await expect.poll(shown).toEqual(tapped);
});

test("a message whose place is far down the page is shown at once, and goes back there when that is seen", async () => {
  const { frame } = await visit("iframe.html?id=lab--designer&design=v2_damaged", await newVisitor(PHONE));
  const isInView = () =>
    frame.getByRole("alert").evaluate((message) => {
      const { top, bottom } = message.getBoundingClientRect();
      return top >= 0 && bottom <= innerHeight;
    });
  await expect.poll(isInView).toBe(true);
  await frame.locator("kept-work").evaluate((place) => place.scrollIntoView({ block: "center" }));
  await expect.poll(() => frame.locator(":popover-open").count()).toBe(0);
  expect(await isInView()).toBe(true);
});

test.each(["components-multibandcompressor", "components-parametriceq", "elements-bt-keyboard"])(
  "the Docs page of %s does not scroll sideways, and no title breaks inside a word",
  async (id) => {
    const { frame } = await visit(`iframe.html?id=${id}--docs&viewMode=docs`, await newVisitor(PHONE));
    await frame.locator(".docblock-argstable").waitFor();
    expect(await frame.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    const linesOfFirstWords = (titles) =>
      titles.map((title) => {
        const text = [...title.childNodes].find((node) => node instanceof Text && node.length > 0);
        const word = new Range();
        word.setStart(text, 0);
        word.setEnd(text, text.data.search(/[ -]|$/));
        return word.getClientRects().length;
      });
    expect(await frame.locator(".sbdocs h1").evaluateAll(linesOfFirstWords)).toEqual([1, 1]);
  },
);
