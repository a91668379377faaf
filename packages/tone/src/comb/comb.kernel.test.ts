import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { decibels, energyAbove, levels, maxDifference, noise, peak, worstGap } from "../../test/measure.js";
import { pitchOf } from "../../test/pitch.js";
import { at, impulseThrough, play, RATE, render, renderChannels, signal, sine, through } from "../../test/render.js";
import { FeedbackCombFilter, LowpassCombFilter } from "../index.js";

const centsOff = (samples, hz) => Math.abs(1200 * Math.log2(pitchOf(samples, hz) / hz));
/** The comb's closed form, z^-D / (1 - r z^-D), in dB. */
const idealAt = (hz, delay, resonance) =>
  -decibels(Math.sqrt(1 + resonance * resonance - 2 * resonance * Math.cos(2 * Math.PI * hz * delay)));

describe("it rings within 0.5 cent of 1 / delayTime", () => {
  const PITCHES = [82.41, 440, 997, 1760, 1999];

  test.each(PITCHES)("at %d Hz", async (hz) => {
    const ring = await impulseThrough(() => new FeedbackCombFilter(1 / hz, 0.998), 0.5);
    expect(centsOff(ring, hz)).toBeLessThan(0.5);
  });

  test.each(PITCHES.flatMap((hz) => [4, 12].map((ratio) => [hz, ratio])))(
    "at %d Hz with a loopDampening %d times as high",
    async (hz, ratio) => {
      const options = { delayTime: 1 / hz, resonance: 0.999, loopDampening: Math.min(ratio * hz, 20000) };
      expect(centsOff(await impulseThrough(() => new LowpassCombFilter(options), 0.5), hz)).toBeLessThan(0.5);
    },
  );

  test("and an octave lower with a negative resonance", async () => {
    const options = { delayTime: 1 / 880, resonance: -0.999, loopDampening: 5000 };
    expect(centsOff(await impulseThrough(() => new LowpassCombFilter(options), 0.5), 440)).toBeLessThan(0.5);
  });
});

// Tone's line is one sample longer than the whole samples in its delayTime, so half a sample less gives it ours.
describe.each([1, 7, 48, 333])("on %d samples", (samples) => {
  test("a FeedbackCombFilter is within 0.1 dB of Tone's", async () => {
    const ours = await impulseThrough(() => new FeedbackCombFilter(samples / RATE, 0.7));
    const theirs = await impulseThrough(() => new Tone.FeedbackCombFilter((samples - 0.5) / RATE, 0.7));
    expect(worstGap(levels(ours), levels(theirs))).toBeLessThan(0.1);
  });
});

test("a LowpassCombFilter is Tone's, where Tone's one-pole is near its cutoff", async () => {
  const ours = await impulseThrough(() => new LowpassCombFilter(48 / RATE, 0.7, 200));
  const theirs = await impulseThrough(() => new Tone.LowpassCombFilter(47.5 / RATE, 0.7, 200));
  const hz = [30, 200, 500, 1000, 2000];
  expect(worstGap(levels(ours, hz), levels(theirs, hz))).toBeLessThan(0.2);
});

test("half way between samples, its peaks are within 0.05 dB of the ideal at 5 kHz and 0.6 dB at 10 kHz", async () => {
  const delay = 96.5 / RATE;
  const hz = [10 / delay, 20 / delay];
  const [mid, high] = levels(await impulseThrough(() => new FeedbackCombFilter(delay, 0.9), 0.5), hz);
  expect(Math.abs(mid - idealAt(hz[0], delay, 0.9))).toBeLessThan(0.05);
  expect(Math.abs(high - idealAt(hz[1], delay, 0.9))).toBeLessThan(0.6);
});

test("loopDampening is 3.01 dB down at its cutoff on each round", async () => {
  const options = { delayTime: 0.05, resonance: 1, dampening: 24000, loopDampening: 3000 };
  const echoes = await impulseThrough(() => new LowpassCombFilter(options));
  const [first, second] = [0.04, 0.09].map((time) =>
    levels(echoes.subarray(time * RATE, (time + 0.04) * RATE), [3000]),
  );
  expect(second[0] - first[0]).toBeCloseTo(-3.01, 1);
});

test("a delay of 1 s waits through the silence, and echoes each channel apart", async () => {
  const click = signal(0.01, () => 0).fill(1, 0, 1);
  const patch = () =>
    Tone.connect(play([click, click.map((x) => -x / 2)]), new FeedbackCombFilter(1, 0.5).toDestination());
  const [left, right] = await renderChannels(2.1, patch, 2);
  expect([left[RATE], left[2 * RATE], right[RATE], right[2 * RATE]]).toEqual([1, 0.5, -0.5, -0.25]);
  expect(left.filter(Boolean)).toHaveLength(2);
});

test("an LFO on delayTime leaves under -90 dB above 3 kHz", async () => {
  const output = await through(sine(1000, 2), () => {
    const comb = new FeedbackCombFilter(0.003, 0.5);
    new Tone.LFO(0.7, 0.002, 0.004).connect(comb.delayTime).start(0);
    return comb;
  });
  expect(energyAbove(output, 3000)).toBeLessThan(-90);
  expect(peak(output)).toBeGreaterThan(1.5);
});

test.each([1, -1])("it stays bounded at a resonance of %d, however the delay moves", async (resonance) => {
  for (const rate of [0, 3, 900]) {
    const output = await through(sine(1000, 2), () => {
      const comb = new FeedbackCombFilter(resonance > 0 ? 0.001 : 0.0005, resonance);
      if (rate) new Tone.LFO(rate, -0.001, 0.002).connect(comb.delayTime).start(0);
      return comb;
    });
    expect(peak(output)).toBeLessThan(26);
    expect(peak(output)).toBeGreaterThan(1);
  }
});

test("a sample that is NaN counts as silence", async () => {
  const [clean, spoilt] = [0, NaN].map((sample) => Float32Array.from(noise(9600)).fill(sample, 1000, 1001));
  const make = () => new FeedbackCombFilter(0.00123, 0.9);
  expect(maxDifference(await through(spoilt, make), await through(clean, make))).toBe(0);
});

test.each([
  [{ delayTime: 0.001 }, { delayTime: 0.25 }],
  [{ delayTime: 0.25, resonance: 0.3 }, { delayTime: 0.001 }],
  [{ resonance: 0.9 }, { resonance: -0.9 }],
  [{ resonance: -0.9 }, { resonance: 0.9 }],
  [{ loopDampening: 100 }, { loopDampening: Infinity }],
  [{}, { loopDampening: 100, dampening: 100 }],
])("from %j, a jump to %j lets out no burst", async (before, change) => {
  const output = await render(4, () => {
    const comb = new LowpassCombFilter({ delayTime: 0.002, resonance: 0.7, ...before }).toDestination();
    Tone.connect(play([sine(1000, 4)]), comb);
    at(1.5, () => comb.set(change));
  });
  const between = (from, to) => peak(output.subarray(from * RATE, to * RATE));
  expect(decibels(between(1.5, 4) / Math.max(between(1.3, 1.5), between(3.8, 4)))).toBeLessThan(3);
});

test("a tail that has ended is not played again when the delay grows", async () => {
  const output = await render(3, () => {
    const comb = new FeedbackCombFilter(0.001, 0.5).toDestination();
    Tone.connect(play([noise(480)]), comb);
    at(2, () => comb.set({ delayTime: 1 }));
    Tone.connect(play([[1e-3]], undefined, undefined, 2.5), comb);
  });
  expect(peak(output.subarray(RATE))).toBe(0);
});
