import * as Tone from "tone";
import { expect, test } from "vitest";
import { noise, rms } from "../../test/measure.js";
import { at, play, render, renderApart } from "../../test/render.js";
import { Filter, FilterBank } from "../index.js";

const SHARED = { type: "peaking", rolloff: -48, frequency: 500, gain: 6 };

/** Gives each filter its own input, and its own kind of motion. */
function exercise(filters) {
  filters.forEach((filter, i) => {
    Tone.connect(play([noise(4800, i + 1)]), filter);
    [
      () => new Tone.LFO(30 + i, 200, 4000).connect(filter.frequency).start(),
      () => filter.detune.setValueAtTime(100 * i, 0.03),
      () => filter.Q.rampTo(i, 0.05),
      () => (filter.gain.value = -i),
      () => at(0.04, () => (filter.type = "highpass")),
    ][i % 5]();
  });
  return filters.slice(-32);
}

test.each([1, 5, 16, 40])("each of %i voices sounds the same as a Filter", async (size) => {
  const hear = (make) => renderApart(0.1, Math.min(size, 32), () => exercise(make()));
  const voices = await hear(() => new FilterBank({ ...SHARED, size }).voices);
  expect(Math.min(...voices.map((voice) => rms(voice)))).toBeGreaterThan(0.1);
  expect(voices).toEqual(await hear(() => Array.from({ length: size }, () => new Filter(SHARED))));
});

test("a voice that is disposed of, or leads nowhere, leaves the others playing", async () => {
  const [kept, alone] = await renderApart(0.1, 2, () => {
    const [first, , third] = exercise(new FilterBank({ ...SHARED, size: 3 }).voices);
    first.dispose();
    return [third, exercise([0, 1, 2].map(() => new Filter(SHARED)))[2]];
  });
  expect(rms(kept)).toBeGreaterThan(0.1);
  expect(kept).toEqual(alone);
});

test.each([true, false])("a voice may feed another of its bank, through a Gain: %s", async (throughGain) => {
  const hear = (make) =>
    render(0.1, () => {
      const [first, second] = make();
      Tone.connect(play([noise(4800)]), first);
      first.connect(throughGain ? new Tone.Gain().connect(second) : second);
      second.toDestination();
    });
  const output = await hear(() => new FilterBank({ ...SHARED, size: 2 }).voices);
  expect(rms(output)).toBeGreaterThan(0.1);
  expect(output).toEqual(await hear(() => [new Filter(SHARED), new Filter(SHARED)]));
});

test("the bank's setters reach every voice, and its size is fixed", () =>
  render(0.01, () => {
    const bank = new FilterBank({ size: 3, voices: [{ frequency: "A4" }] });
    Object.assign(bank, { type: "notch", rolloff: -36, family: "elliptic", ripple: 2, attenuation: 50, smoothing: 0 });
    expect(bank.voices.map((voice) => voice.get())).toMatchObject(
      [440, 350, 350].map((frequency) => ({ frequency, type: "notch", rolloff: -36, ripple: 2, attenuation: 50 })),
    );
    expect(() => bank.set({ size: 4 })).toThrow(
      /size must be 3, because it cannot change after the node is created; got 4/,
    );
    expect(() => bank.set({ voices: [{}, {}, {}, {}] })).toThrow(/voices.length must be at most size \(3\); got 4/);
    expect(() => new FilterBank(0)).toThrow(/size must be a whole number from 1 to 1024; got 0/);
  }));
