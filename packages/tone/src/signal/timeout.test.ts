// Tone 15.5.44 runs a timeout a second time if two others follow it by only a rounding error.
import { from } from "rxjs";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { render } from "../../test/render.js";
import { MonoSynth } from "../index.js";
import { modulate } from "../rx/index.js";

const TIMES = [0.3, 0.1 + 0.2, 0.1 + 0.2];

test.each([
  ["Tone's Synth", Tone.Synth],
  ["our MonoSynth", MonoSynth],
])("of three options for %s at almost the same time, the last one stays", async (_, Synth) => {
  let synth;
  await render(0.4, () => {
    synth = new Synth();
    modulate(synth, from(TIMES.map((time, portamento) => ({ value: { portamento }, time }))));
  });
  expect(synth.portamento).toBe(2);
});
