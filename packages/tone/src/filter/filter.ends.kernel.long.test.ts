import { frequencyResponse } from "@buttertone/core";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { CIRCUITS, FAMILIES, TYPES } from "../../../core/test/specs.js";
import {
  decibels,
  energyAbove,
  levels,
  maxDifference,
  noise,
  peak,
  PROBES,
  rms,
  worstGap,
} from "../../test/measure.js";
import { impulseThrough, play, RATE, renderApart, sine, through } from "../../test/render.js";
import { Crossover, Filter } from "../index.js";

const KINDS = TYPES.flatMap((type) => [-18, -24].map((rolloff) => ({ type, rolloff })));

/** The gain that the browser's own biquad has at a cutoff. */
function nativeGain(type, frequency, gain) {
  const [magnitude, phase] = [new Float32Array(1), new Float32Array(1)];
  const biquad = new BiquadFilterNode(new OfflineAudioContext(1, 1, RATE), { type, frequency, gain });
  biquad.getFrequencyResponse(Float32Array.of(1000), magnitude, phase);
  return magnitude[0];
}

describe.each([
  ["0", 0],
  ["Nyquist", RATE / 2],
])("at a cutoff of %s", (_, end) => {
  test.each([...FAMILIES, ...CIRCUITS])(
    "every type of %s is the spec's plain gain, reached without a click",
    async (family) => {
      const input = sine(300, 1).map((x) => x / 50);
      const shelfFamily = /cheb|elliptic/.test(family) ? family : "butterworth";
      const filters = [];
      const outputs = await renderApart(1, KINDS.length, () =>
        KINDS.map((kind, i) => {
          const filter = (filters[i] = new Filter({
            ...kind,
            family,
            shelfFamily,
            frequency: 900,
            gain: 6,
            channels: 1,
          }));
          Tone.connect(play([input]), filter);
          filter.frequency.linearRampTo(end, 0.05, 0.55);
          return filter;
        }),
      );
      KINDS.forEach(({ type, rolloff }, i) => {
        const [output, expected, label] = [outputs[i], nativeGain(type, end, 6), `${type} at ${rolloff}`];
        // Oversampling delays the samples, and leaves their level.
        if (CIRCUITS.includes(family)) expect(rms(output, 0.9) / rms(input, 0.9), label).toBeCloseTo(expected, 3);
        else
          expect(
            maxDifference(
              output.subarray(-4800),
              input.subarray(-4800).map((x) => x * expected),
            ),
            label,
          ).toBeLessThan(1e-6);
        const loudness = decibels(rms(output, 0.4) / rms(input));
        expect(energyAbove(output, 6000) + loudness, label).toBeLessThan(-70);
        expect(frequencyResponse(filters[i].design, [1000]).magnitude[0], label).toBeCloseTo(expected, 5);
      });
    },
  );

  test("a filter that starts there is that gain from its first sample", async () => {
    const type = end ? "lowpass" : "highpass";
    const output = await through(
      noise(1000),
      () => new Filter({ type, frequency: end, family: "chebyshev1", rolloff: -24 }),
    );
    expect(maxDifference(output, noise(1000))).toBeLessThan(1e-6);
  });

  test.each([-12, -24])("a crossover at %i still sums flat", async (rolloff) => {
    const response = await impulseThrough(() => {
      const crossover = new Crossover([1000, end, 4000], rolloff);
      return { toDestination: () => (crossover.bands.forEach((band) => band.toDestination()), crossover) };
    });
    expect(
      worstGap(
        levels(response),
        PROBES.map(() => 0),
      ),
    ).toBeLessThan(0.01);
  });
});

test("a DJ's highpass at rest leaves no offset, and opens again at once", async () => {
  const input = sine(100, 1).map((x) => x / 2);
  const output = await through(input, () => {
    const filter = new Filter(900, "highpass", -24);
    filter.frequency.linearRampTo(0, 0.05, 0.1).linearRampTo(900, 0.01, 0.8);
    return filter;
  });
  expect(maxDifference(output.subarray(0.35 * RATE, 0.8 * RATE), input.subarray(0.35 * RATE, 0.8 * RATE))).toBeLessThan(
    0.001,
  );
  expect(peak(output.subarray(0.83 * RATE))).toBeLessThan(0.001);
});

test("no detune lifts a frequency of 0, and a cutoff of 0.2 Hz is exact", async () => {
  const step = new Float32Array(RATE).fill(1);
  expect(peak(await through(step, () => new Filter({ frequency: 0, detune: 4800 })))).toBe(0);
  const output = await through(step, () => new Filter(0.2, "highpass", -6));
  expect(output.at(-1)).toBeCloseTo(Math.exp(-2 * Math.PI * 0.2), 4);
});

test("a peak above Nyquist boosts nothing", async () => {
  const response = await impulseThrough(() => new Filter({ type: "peaking", frequency: 9600, gain: 12 }), 0.25, 8000);
  expect(worstGap(levels(response, [1000, 3900], 8000), [0, 0])).toBeLessThan(0.001);
});
