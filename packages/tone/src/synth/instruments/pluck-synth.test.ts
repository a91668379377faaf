import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, peak, rms } from "../../../test/measure.js";
import { pitchOf } from "../../../test/pitch.js";
import { at, RATE, render, renderApart } from "../../../test/render.js";
import { seeded } from "../../../test/seeded.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { PluckSynth, PolySynth } from "../../index.js";

const hzOf = (note) => Tone.Frequency(note).toFrequency();
const centsOff = (samples, hz, time) => Math.abs(1200 * Math.log2(pitchOf(samples, hz, time) / hz));
const span = (samples, from, to) => samples.subarray(from * RATE, to * RATE);
const pluck = (seconds, options, note) =>
  render(seconds, () => void new PluckSynth(options).toDestination().triggerAttack(note, 0));

test.each(["E2", "A3", "A4", "A6", "C7"])("%s is within 1 cent, with and without loopDampening", async (note) => {
  const hz = hzOf(note);
  for (const options of [{}, { resonance: 0.99 }, { resonance: 0.99, loopDampening: 5000 }])
    expect(centsOff(await pluck(0.4, options, note), hz, 2 / hz)).toBeLessThan(1);
});

// Each of Tone's bursts has a level of its own, so many are averaged.
test.each([
  ["E2", {}],
  ["A4", {}],
  ["C7", {}],
  ["A4", { resonance: 0.9, dampening: 800, attackNoise: 3 }],
])("%s with %j is within 3 dB of Tone's level", async (note, options) => {
  const levelOf = async (Synth) => {
    const play = () => {
      const synth = new Synth(options).toDestination();
      for (let i = 0; i < 60; i++) at(0.1 + i / 10, () => synth.triggerAttack(note));
    };
    // Tone's noise is stereo, and a mono render would mix its two sides.
    const left = (await seeded(() => Tone.Offline(play, 6.2, 2, RATE))).getChannelData(0);
    return decibels(rms(left));
  };
  expect(Math.abs((await levelOf(PluckSynth)) - (await levelOf(Tone.PluckSynth)))).toBeLessThan(3);
});

test("it loses its resonance in each period, and with loopDampening the highs die first", async () => {
  const lossOf = (output, hz) =>
    decibels(amplitudeOf(span(output, 0.15, 0.2), hz) / amplitudeOf(span(output, 0.05, 0.1), hz));
  const plain = await pluck(0.2, { resonance: 0.98 }, 200);
  for (const hz of [200, 3000]) expect(lossOf(plain, hz)).toBeCloseTo(20 * decibels(0.98), 1);
  const damped = await pluck(0.2, { resonance: 0.98, loopDampening: 6000 }, 200);
  expect(lossOf(damped, 3000)).toBeLessThan(lossOf(damped, 200) - 12);
});

test("a release damps it within its time", async () => {
  const output = await render(0.6, () => {
    new PluckSynth({ resonance: 1, release: 0.1 }).toDestination().triggerAttackRelease("A3", 0.3, 0);
  });
  expect(rms(output, 0.2, 0.3)).toBeCloseTo(rms(output, 0.1, 0.2), 2);
  expect(rms(output, 0.2, 0.3)).toBeGreaterThan(0.05);
  expect(peak(span(output, 0.45, 0.6))).toBe(0);
});

test.each([PluckSynth, Tone.PluckSynth])("a PolySynth of %o honours velocity", async (Voice) => {
  const hear = (velocity) =>
    render(
      0.1,
      () => void new PolySynth(Voice, { resonance: 0.99 }).toDestination().triggerAttack([220, 330], 0, velocity),
    );
  expect(rms(await hear(0.25)) / rms(await hear(1))).toBeCloseTo(0.25, 4);
});

test("one string of a chord bends and darkens, while others come and go", async () => {
  const output = await render(0.8, () => {
    const poly = new PolySynth(PluckSynth, { resonance: 0.999, release: 0.01 }).toDestination();
    poly.triggerAttackRelease([90, 100, 110, 120], 0.05, 0);
    poly.play(1900, 0);
    poly.play(200, 0).rampTo({ detune: 300 }, 0.05, 0.2).set({ cutoff: -6000 }, 0.5).release(0.7);
  });
  const bent = 200 * 2 ** 0.25;
  expect(centsOff(output, bent, 0.3)).toBeLessThan(1);
  expect(centsOff(output, 1900, 0.75)).toBeLessThan(1);
  const levels = [0.4, 0.6].map((time) => decibels(amplitudeOf(span(output, time, time + 0.1), 4 * bent)));
  expect(levels[1]).toBeLessThan(levels[0] - 15);
});

test("get() as JSON rebuilds a PolySynth of strings, and strings that have died away are not counted", () =>
  render(1, () => {
    const saved = JSON.parse(JSON.stringify(new PolySynth(PluckSynth, { dampening: 900, mode: "legato" }).get()));
    const poly = new PolySynth(saved);
    expect(poly.get()).toMatchObject({ dampening: 900, loopDampening: Infinity, mode: "legato" });
    poly.triggerAttack("A4", 0);
    expect(poly.activeVoices).toBe(1);
    at(0.5, () => expect(poly.activeVoices).toBe(0));
  }));

test.each([
  { resonance: 0.997 },
  { resonance: 0.997, attackNoise: 0.3 },
  { resonance: 1, attackNoise: 7.5, loopDampening: 3000 },
])("a burst leaves no offset in a string with %j", async (options) => {
  const pitches = [80, 110, 150, 200, 250, 330];
  const strings = await renderApart(0.7, pitches.length, () =>
    pitches.map((hz) => new PolySynth(PluckSynth, options).triggerAttack(hz, 0)),
  );
  for (const output of strings) {
    const ringing = output.subarray(0.3 * RATE);
    const offset = amplitudeOf(ringing, 0) / 2;
    expect(decibels(offset / rms(ringing))).toBeLessThan(-60);
  }
});
