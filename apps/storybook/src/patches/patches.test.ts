import * as Tone from "tone";
import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";

const stories = Object.assign({}, ...Object.values(import.meta.glob("./*.stories.ts", { eager: true })));
const patches = import.meta.glob("./*.js", { query: "?patch", import: "default", eager: true });
const files = import.meta.glob("./*.js", { query: "?raw", import: "default", eager: true });

test.each(Object.keys(patches))("%s, rendered with no limiter, is audible, finite and unclipped", async (path) => {
  const rendered = await Tone.Offline(() => void patches[path].run(), 8, 2, 48000);
  for (const samples of rendered.toArray()) {
    const rms = Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
    expect(rms).toBeGreaterThan(0.03);
    expect(samples.reduce((peak, x) => Math.max(peak, Math.abs(x)), 0)).toBeLessThan(0.95);
  }
});

test("each patch has a page, whose code is the very file", async () => {
  const shown = [];
  for (const story of Object.values(stories).filter(({ render }) => render)) {
    const { find, stage } = await open(story);
    await expect.poll(() => find("patch-editor").editor).toBeDefined();
    expect(find("copy-button").text()).toBe(find("patch-editor").editor.text);
    shown.push(find("patch-editor").editor.text);
    stage.remove();
  }
  expect(shown.length).toBeGreaterThanOrEqual(10);
  expect(shown.sort()).toEqual(Object.values(files).sort());
});

test("the XY pad follows the pointer, and the on-screen knob the keyboard", async () => {
  const pad = await open(stories.XYPad);
  await pad.press();
  await expect.poll(pad.level).toBeGreaterThan(-50);
  expect(pad.level(8000)).toBeLessThan(-100);
  await userEvent.hover(pad.find("#pad"), { position: { x: pad.find("#pad").clientWidth - 5, y: 100 } });
  await expect.poll(() => pad.level(8000)).toBeGreaterThan(-75);
  pad.stage.remove();

  const midi = await open(stories.MIDIKnob);
  await midi.press();
  await expect.poll(() => document.querySelectorAll("#panel input").length === 1 && midi.level() > -50).toBe(true);
  expect(midi.level(6000, 8000)).toBeLessThan(-85);
  midi.find("#panel input").focus();
  await userEvent.keyboard("{End}");
  await expect.poll(() => midi.level(6000, 8000)).toBeGreaterThan(-60);
});

test("on the touch surface, each finger has a note of its own, which opens as it moves up", async () => {
  const { press, level, find } = await open(stories.TouchSurface);
  await press();
  await expect.poll(level).toBeGreaterThan(-50);
  const { left, top, bottom, width } = find("#pad").getBoundingClientRect();
  const touch = (type, pointerId, x, clientY) =>
    find("#pad").dispatchEvent(
      new PointerEvent(type, { pointerId, clientX: left + x * width, clientY, bubbles: true }),
    );
  touch("pointerdown", 1, 0, bottom);
  touch("pointerdown", 2, 1, bottom);
  expect(level(6000, 8000)).toBeLessThan(-90);
  touch("pointermove", 2, 0.9, top);
  await expect.poll(() => level(6000, 8000)).toBeGreaterThan(-60);
  touch("pointerup", 2, 0.9, top);
  await expect.poll(() => level(6000, 8000), { timeout: 5000 }).toBeLessThan(-90);
});
