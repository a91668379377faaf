import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, errorLevel, peak, rms } from "../../../test/measure.js";
import { at, RATE, renderApart } from "../../../test/render.js";
import { PluckSynth, PolySynth } from "../../index.js";

const SYNTHS = {
  PluckSynth: (options) => new PluckSynth(options),
  "A PolySynth of strings": (options) => new PolySynth(Tone.PluckSynth, options),
};
const releaseAt = (synth, time) => (synth.releaseAll ? synth.releaseAll(time) : synth.triggerRelease(time));

test.each(Object.keys(SYNTHS))("%s keeps the resonance that a string was struck with", async (name) => {
  const [changed, untouched] = await renderApart(0.6, 2, () => {
    const synths = [0, 1].map(() => SYNTHS[name]({ resonance: 0.99 }).triggerAttack(200, 0));
    at(0.1, () => synths[0].set({ resonance: 0.9 }).triggerAttack(200, 0.4));
    return synths;
  });
  const ringing = (output) => output.subarray(0, 0.39 * RATE);
  expect(errorLevel(ringing(changed), ringing(untouched))).toBeLessThan(-80);
  // The next string has the new one: it loses that much in each of these 10 periods.
  if (name === "PluckSynth")
    expect(decibels(rms(changed, 0.53, 0.55) / rms(changed, 0.48, 0.5))).toBeCloseTo(10 * decibels(0.9), 0);
});

test.each(Object.keys(SYNTHS))("%s gives each string that is scheduled ahead its own options", async (name) => {
  const first = { resonance: 0.99, attackNoise: 5 };
  const [changed, untouched] = await renderApart(0.3, 2, () => {
    const synths = [0, 1].map(() => SYNTHS[name](first).triggerAttack(200, 0.1));
    synths[0].set({ resonance: 0.5, attackNoise: 1 });
    return synths;
  });
  expect(rms(untouched)).toBeGreaterThan(0.05);
  expect(errorLevel(changed, untouched)).toBeLessThan(-80);
});

test.each(Object.keys(SYNTHS))("%s keeps the release that a string was struck with", async (name) => {
  const [changed, untouched] = await renderApart(0.5, 2, () => {
    const synths = [0, 1].map(() => SYNTHS[name]({ resonance: 1, release: 0.05 }).triggerAttack(200, 0.1));
    for (const synth of synths) releaseAt(synth, 0.3);
    synths[0].set({ release: 5 });
    return synths;
  });
  expect(errorLevel(changed, untouched)).toBeLessThan(-80);
  expect(peak(changed.subarray(0.4 * RATE))).toBeLessThan(1e-4);
});

test("two strings of one chord ring for as long as each was told to", async () => {
  const [both, long, short] = await renderApart(0.4, 3, () => {
    const [poly, ...apart] = [0.99, 0.99, 0.5].map((resonance) => new PolySynth(Tone.PluckSynth, { resonance }));
    poly.triggerAttack(200, 0.05).set({ resonance: 0.5 }).triggerAttack(300, 0.05);
    return [poly, apart[0].triggerAttack(200, 0.05), apart[1].triggerAttack(300, 0.05)];
  });
  const late = (output) => output.subarray(0.2 * RATE);
  expect(peak(late(short))).toBeLessThan(1e-5);
  expect(errorLevel(late(both), late(long))).toBeLessThan(-60);
});
