// What depends on the visitor's browser and devices.
import { describe, expect, onTestFinished, test } from "vitest";
import { availableBrowsers, launch } from "../../../tools/test/browsers.js";
import { listen } from "../../../tools/test/listen.js";
import { hasSoundSink } from "../../../tools/test/sound-sink.js";
import { entries, newVisitor, site, visit } from "./visit.js";

async function pageIn(...browser) {
  const own = await launch(...browser);
  onTestFinished(() => own.close());
  const page = await own.newPage({ viewport: { width: 1280, height: 800 } });
  const errors = [];
  page.on("pageerror", ({ message }) => errors.push(message));
  return { page, errors, level: await listen(page) };
}

test.each([
  ["components-filter--playground", (page) => page.mouse.click(1010, 35)],
  ["patches-synths--acid-bassline", (page) => page.mouse.click(1010, 35)],
  ["patches-synths--fm-keys", (page) => page.keyboard.press("a")],
])("where autoplay is blocked, %s sounds at the first gesture", async (id, gesture) => {
  const { page, errors, level } = await pageIn("chromium", "--autoplay-policy=document-user-activation-required");
  // Playwright's own scripts count as gestures, so until ours the page only tells of itself.
  await page.addInitScript(`if (top === window) addEventListener("load", function wait() {
    const play = document.querySelector("instrument-stage")?.player?.run && document.querySelector(".play");
    if (!play) return setTimeout(wait, 50);
    const context = new AudioContext();
    Object.assign(play.style, { position: "fixed", left: "960px", top: "12px", zIndex: 9 });
    setTimeout(() => console.log("context", context.state), 300);
  })`);
  const told = page.waitForEvent("console", (message) => message.text().startsWith("context"));
  await page.goto(`${site.url}/iframe.html?id=${id}`);
  expect((await told).text()).toBe("context suspended");
  await gesture(page);
  await expect.poll(() => level()).toBeGreaterThan(0.05);
  expect(errors).toEqual([]);
});

test("on the touch surface, each finger has a note of its own", async () => {
  const { page, frame } = await visit(
    "iframe.html?id=patches-streams--touch-surface",
    await newVisitor({ viewport: { width: 390, height: 800 } }),
  );
  await frame.locator(".play").tap();
  const voices = () =>
    page.evaluate('document.querySelector("instrument-stage").player.run.variables.synth?.activeVoices');
  await frame.locator(".pad iframe:visible").waitFor();
  await expect
    .poll(() => page.evaluate('Boolean(document.querySelector("instrument-stage").player.run.output)'))
    .toBe(true);
  await expect.poll(voices).toBe(2);
  const { x, y, width, height } = await frame.locator(".pad").boundingBox();
  const session = await page.context().newCDPSession(page);
  const touch = (type, shares) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: shares.map(([across, down], id) => ({ id, x: x + across * width, y: y + down * height })),
    });
  await touch("touchStart", [
    [0.2, 0.9],
    [0.8, 0.9],
  ]);
  await touch("touchMove", [
    [0.2, 0.9],
    [0.8, 0.1],
  ]);
  await expect.poll(voices).toBe(4);
  const brightness = () => page.evaluate('document.querySelector("bt-response").node.getFrequencyResponse(2)[1]');
  await expect.poll(brightness).toBeGreaterThan(0.5);
  await touch("touchEnd", []);
  await expect.poll(voices).toBe(2);
});

test("a MIDI port plays a synth's page, and turns the MIDI knob", async () => {
  const visitor = await newVisitor();
  await visitor.addInitScript(`{
    const port = Object.assign(new EventTarget(), { state: "connected" });
    navigator.requestMIDIAccess = async () => Object.assign(new EventTarget(), { inputs: new Map([[1, port]]) });
    globalThis.send = (...data) => port.dispatchEvent(Object.assign(new Event("midimessage"), { data }));
  }`);
  const synth = await visit("iframe.html?id=components-polysynth--playground", visitor);
  await synth.frame.getByText("Use MIDI").click();
  await synth.frame.getByText("MIDI is on").waitFor();
  await synth.page.evaluate("send(0x90, 60, 127)");
  await synth.frame.locator("[aria-label=C4][aria-pressed=true]").waitFor();
  await expect.poll(synth.level).toBeGreaterThan(0.02);

  const { page, frame } = await visit("iframe.html?id=patches-streams--midi-knob", visitor);
  await frame.locator(".play").click();
  const patch = page.frameLocator(".frames iframe:visible");
  await patch.getByText("Connect MIDI").click();
  await patch.getByText("Listening to CC 74").evaluate(() => send(0xb0, 74, 127));
  await expect
    .poll(() => page.evaluate('document.querySelector("bt-response").node.frequency.value'))
    .toBeCloseTo(8000);
});

describe.runIf(availableBrowsers().includes("firefox") && hasSoundSink())("in Firefox", () => {
  test("every page plays and stops, with no error", { timeout: 900_000 }, async () => {
    const { page, errors, level } = await pageIn("firefox");
    for (const { id } of entries().filter(({ type, title }) => type === "story" && title !== "Manual")) {
      // Storybook's own runner does the accessibility checks, which would take longer here than the page does.
      await page.goto(`${site.url}/iframe.html?id=${id}&globals=a11y.manual:!true`);
      await page.locator(".play").click();
      await expect.poll(() => level(), { message: id }).toBeGreaterThan(0.01);
      await page.locator(".play").click();
      await expect.poll(() => level(), { message: id }).toBe(0);
      expect([await page.locator(".problem").allTextContents(), errors], id).toEqual([[], []]);
    }
  });

  test("an error in a patch is shown with its line", async () => {
    const { page } = await pageIn("firefox");
    await page.goto(`${site.url}/iframe.html?id=scratchpad--scratchpad`);
    await page.locator(".cm-content").waitFor();
    await page.evaluate(
      'document.querySelector("patch-editor").editor.text = "\\nsetTimeout(async () => missing(), 200);"',
    );
    await page.locator(".play").click();
    expect(await page.locator(".problem").textContent()).toBe("Line 2: missing is not defined");
  });
});
