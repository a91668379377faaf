import { expect, test } from "vitest";
import { userEvent } from "vitest/browser";
import { open } from "../../test/page.js";
import { renderCode, rms } from "../../test/silent.js";
import { initialValues } from "../controls/controls.js";
import { readKnobs } from "../editor/knobs.js";
import { isOriginal } from "../editor/patch-page.js";

const stories = Object.assign({}, ...Object.values(import.meta.glob("./*.stories.ts", { eager: true })));
const files = import.meta.glob("../patches/*.js", { query: "?raw", import: "default", eager: true });

test.each(Object.keys(files))("%s, rendered with no limiter, is audible, finite and unclipped", async (path) => {
  for (const samples of await renderCode(files[path], 8)) {
    expect(rms(samples)).toBeGreaterThan(0.03);
    expect(samples.reduce((peak, x) => Math.max(peak, Math.abs(x)), 0)).toBeLessThan(0.95);
  }
});

test("each patch has a page, whose code is the very file, with a number for each slider", async () => {
  const shown = [];
  for (const story of Object.values(stories).filter(({ render }) => render)) {
    const { find, stage } = await open(story);
    await expect.poll(() => find("patch-editor").editor).toBeDefined();
    const { page, editor } = find("patch-editor");
    expect(find("copy-button").text).toBe(editor.text);
    expect(readKnobs(page.knobs, editor.text)).toEqual(initialValues(page.knobs));
    expect(isOriginal(page, editor.text)).toBe(true);
    shown.push(editor.text);
    stage.remove();
  }
  expect(shown.sort()).toEqual(Object.values(files).sort());
});

test("the XY pad follows the pointer, and the on-screen knob the keyboard", async () => {
  const pad = await open(stories.XYPad);
  await pad.press();
  await expect.poll(() => pad.level() > -50 && pad.level(8000)).toBeLessThan(-100);
  await userEvent.hover(pad.find(".pad"), { position: { x: pad.find(".pad").clientWidth - 5, y: 100 } });
  await expect.poll(() => pad.level(8000)).toBeGreaterThan(-75);
  const { frequency, Q } = pad.stage.player.values;
  expect(frequency).toBeGreaterThan(15000);
  expect(pad.find("patch-editor").code).toContain(`{ frequency: ${frequency}, rolloff: -24, Q: ${Q} }`);
  expect(pad.find("[name=Q]").ariaValueText).toBe(String(Q));
  await expect.poll(() => pad.find("bt-response").node.Q.value / Q).toBeCloseTo(1, 1);
  pad.stage.remove();

  const midi = await open(stories.MIDIKnob);
  await midi.press();
  await expect.poll(() => midi.level() > -50 && midi.level(6000, 8000) < -85).toBe(true);
  midi.frame().document.querySelector("input").focus();
  await userEvent.keyboard("{End}");
  await expect.poll(() => midi.level(6000, 8000)).toBeGreaterThan(-60);
});

test("each of the Synth panel's knobs is a number in its code", async () => {
  const page = await open(stories.SynthPanel);
  await page.press();
  await expect.poll(() => page.frame()?.document.querySelectorAll("bt-knob").length).toBe(6);
  await expect.poll(() => page.stage.player.run.output).toBeDefined();
  const knobs = [...page.frame().document.querySelectorAll("bt-knob")];
  for (const knob of knobs) {
    knob.shadowRoot.querySelector("[role=slider]").focus();
    await userEvent.keyboard("{PageUp}");
  }
  const { page: patch, code } = page.find("patch-editor");
  const written = readKnobs(patch.knobs, code);
  expect(Object.values(written)).toEqual(knobs.map(({ value }) => expect.closeTo(value, 2)));
  expect(patch.knobs.filter(({ name, value }) => written[name] === value)).toEqual([]);
});
