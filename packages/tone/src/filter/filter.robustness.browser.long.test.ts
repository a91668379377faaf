import fc from "fast-check";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { FAMILIES, logBetween, TYPES } from "../../../core/test/specs.js";
import { maxDifference, noise, peak, rms } from "../../test/measure.js";
import { play, RATE, render, renderChannels, signal, sine, through } from "../../test/render.js";
import { Filter } from "../index.js";

const square = (hz, low, high) => signal(1, (time) => ((time * hz) % 1 < 0.5 ? low : high));
const wave = (hz, centre, depth) => sine(hz, 1).map((x) => centre + depth * x);

describe.each([0.01, 0])("a sawtooth through a -24 lowpass at Q 10, with smoothing %d", (smoothing) => {
  test.each([
    ["±3600 cents at 4 kHz", "detune", wave(4000, 0, 3600)],
    ["a 5 Hz square past Nyquist", "frequency", square(5, 200, 1e5)],
    ["a 200 Hz square", "frequency", square(200, 100, 10000)],
    ["a 3 kHz square", "frequency", square(3000, 20, 20000)],
    ["a square from below zero to past Nyquist", "frequency", square(200, -5000, 50000)],
    ["a slow sweep through zero", "frequency", wave(3, 0, 3000)],
    ["a fast sweep through both clamps", "frequency", wave(300, 0, 60000)],
    ["noise", "frequency", noise(RATE).map((x) => 30000 * x)],
  ])("peaks under 4 and stays audible under %s", async (_, control, modulation) => {
    const output = await render(1, () => {
      const filter = new Filter({
        frequency: control === "detune" ? 1000 : 0,
        rolloff: -24,
        Q: 10,
        smoothing,
      }).toDestination();
      new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -6.02 }).connect(filter).start();
      Tone.connect(play([modulation]), filter[control]);
    });
    expect(peak(output)).toBeLessThan(4);
    // A cutoff of zero holds a level, so this looks at what moves.
    expect(
      rms(
        output.map((x, i) => x - output[Math.max(0, i - 100)]),
        0.6,
      ),
    ).toBeGreaterThan(0.02);
  });
});

test("no family, type or rolloff gives a non-finite sample under wild controls", async () => {
  const options = fc.record({
    rolloff: fc.integer({ min: 1, max: 32 }).map((poles) => -6 * poles),
    frequency: logBetween(1, 40000),
    Q: logBetween(1e-4, 1000),
    ripple: logBetween(0.001, 6),
    attenuation: logBetween(10, 160),
    smoothing: fc.constantFrom(0, 0.01),
  });
  const depths = fc.tuple(...[1e5, 1e4, 100, 200].map((depth) => fc.constantFrom(0, depth / 30, depth)));
  for (const [seed, family] of [...FAMILIES, "biquad"].entries()) {
    const samples = fc.sample(fc.tuple(options, depths), { seed, numRuns: 32 });
    const patch = (context) => {
      const merger = context.createChannelMerger(32);
      Tone.connect(merger, context.rawContext.destination);
      samples.forEach(([settings, depth], i) => {
        const filter = new Filter({ ...settings, family, type: TYPES[i % 8], channels: 1 }).connect(merger, 0, i);
        Tone.connect(play([noise(4800)]), filter);
        [filter.frequency, filter.detune, filter.Q, filter.gain].forEach((control, j) => {
          const modulation = i % 3 ? noise(4800, j) : square(300 + 70 * j, -1, 1).subarray(0, 4800);
          Tone.connect(play([modulation.map((x) => x * depth[j])]), control);
        });
      });
    };
    const outputs = await renderChannels(0.1, patch, 32);
    expect(outputs.filter((output) => peak(output) > 1e-3).length).toBeGreaterThan(16);
    expect(samples.filter((_, i) => !outputs[i].every(Number.isFinite))).toEqual([]);
  }
});

describe.each([NaN, Infinity, -Infinity])("50 ms after %d", (bad) => {
  const options = { frequency: 1000, rolloff: -24, Q: 2 };
  const spoil = (samples) => samples.slice().fill(bad, 4800, 5000);
  const input = sine(700, 0.2);
  const after = (samples) => samples.subarray(5000 + 2400);

  test("in the audio, the sound is back", async () => {
    const output = await through(spoil(input), () => new Filter(options));
    expect(output.every(Number.isFinite)).toBe(true);
    expect(maxDifference(after(output), after(await through(input, () => new Filter(options))))).toBeLessThan(1e-3);
  });

  test.each([
    ["frequency", "lowpass"],
    ["detune", "lowpass"],
    ["Q", "lowpass"],
    ["gain", "lowshelf"],
  ])("in %s, the sound is back", async (control, type) => {
    const output = await through(input, () => {
      const filter = new Filter({ ...options, type });
      Tone.connect(play([spoil(input.map(() => 0))]), filter[control]);
      return filter;
    });
    expect(output.every(Number.isFinite)).toBe(true);
    const clean = await through(input, () => new Filter({ ...options, type }));
    expect(maxDifference(after(output), after(clean))).toBeLessThan(1e-3);
  });
});

test("the tail rings on after the source stops, and ends in exact zeros", async () => {
  const burst = sine(300, 0.05);
  const make = () => new Filter({ frequency: 300, rolloff: -24, Q: 10 });
  const stopped = await render(1, () => Tone.connect(play([burst]), make().toDestination()));
  expect(rms(stopped, 0.06, 0.07)).toBeGreaterThan(0.05);
  expect(
    maxDifference(
      stopped,
      await through(
        signal(1, () => 0).map((_, i) => burst[i] ?? 0),
        make,
      ),
    ),
  ).toBe(0);
  expect(peak(stopped.subarray(RATE / 2))).toBe(0);
});
