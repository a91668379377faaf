import { describe, expect, test } from "vitest";
import analyses from "../../test/fixtures/analyses.json";
import { maxDifference } from "../../test/signals.js";
import { forAll, specs } from "../../test/specs.js";
import {
  design,
  filter,
  filtfilt,
  frequencyResponse,
  groupDelay,
  impulseResponse,
  polesAndZeros,
  stepResponse,
} from "../index.js";

const lowpass = design({ frequency: 1000, sampleRate: 48000 });

function expectSameRoots(ours, theirs) {
  const left = [...ours];
  for (const [re, im] of theirs) {
    const index = left.findIndex((root) => Math.hypot(root.re - re, root.im - im) < 1e-9);
    expect(index).not.toBe(-1);
    left.splice(index, 1);
  }
  expect(left).toEqual([]);
}

test.each(analyses)("$spec.family $spec.type of order $spec.order equals scipy", (row) => {
  const made = design(row.spec);
  expect(maxDifference(filter(made, row.samples), row.filtered)).toBeLessThan(1e-10);
  expect(maxDifference(filtfilt(made, row.samples), row.filtfilt)).toBeLessThan(1e-10);
  expect(maxDifference(stepResponse(made, 20), row.step)).toBeLessThan(1e-10);
  const impulse = row.step.map((value, i) => value - (row.step[i - 1] ?? 0));
  expect(maxDifference(impulseResponse(made, 20), impulse)).toBeLessThan(1e-10);
  expect(maxDifference(groupDelay(made, row.hz), row.delay)).toBeLessThan(1e-7);
  const { poles, zeros, gain } = polesAndZeros(made);
  expectSameRoots(poles, row.poles);
  expectSameRoots(zeros, row.zeros);
  expect(gain / row.gain).toBeCloseTo(1, 9);
});

describe("over random specs", () => {
  const gentle = specs({ maxOrder: 8, ratio: [0.01, 0.4], Q: [0.5, 4] });

  test("group delay is the slope of the phase, and is finite at DC and Nyquist", () => {
    forAll(200, gentle, (spec) => {
      const made = design(spec);
      const [hz, step] = [spec.frequency * 0.83, spec.frequency * 1e-7];
      const [before, after] = frequencyResponse(made, [hz - step, hz + step]).phase;
      const [delay, ...ends] = groupDelay(made, [hz, 0, spec.sampleRate / 2]);
      expect(delay).toBeCloseTo((Math.sin(before - after) * spec.sampleRate) / (4 * Math.PI * step), 3);
      expect(ends.every(Number.isFinite)).toBe(true);
    });
  });

  test("poles, zeros and gain give the magnitude", () => {
    forAll(200, gentle, (spec) => {
      const { poles, zeros, gain } = polesAndZeros(design(spec));
      const distance = (roots) =>
        roots.reduce((all, { re, im }) => all * Math.hypot(Math.cos(1) - re, Math.sin(1) - im), 1);
      const [expected] = frequencyResponse(design(spec), [spec.sampleRate / (2 * Math.PI)]).magnitude;
      expect((Math.abs(gain) * distance(zeros)) / distance(poles) / expected).toBeCloseTo(1, 7);
    });
  });
});

test("a first-order allpass at a quarter of the sample rate is a delay of one sample", () => {
  const delay = design({ type: "allpass", order: 1, frequency: 2000, sampleRate: 8000 });
  expect(polesAndZeros(delay)).toEqual({ poles: [{ re: 0, im: 0 }], zeros: [], gain: 1 });
});

test("filter keeps the input's precision, and works at any scale", () => {
  expect(filter(lowpass, new Float32Array(4))).toBeInstanceOf(Float32Array);
  expect(filter(lowpass, new Array(2000).fill(1e-100)).at(-1) / 1e-100).toBeCloseTo(1, 9);
});

test.each([
  [() => filter(lowpass, [0, NaN]), /samples\[1\] must be a finite number; got NaN/],
  [
    () => filtfilt(lowpass, new Float64Array(15)),
    /samples.length must be above the padding of this design \(15\); got 15/,
  ],
  [() => frequencyResponse(lowpass, 1000), /hz must be an array of numbers; got 1000/],
  [() => groupDelay({ frequency: 1000 }, [1]), /design must be a result of design\(\)/],
  [() => impulseResponse(lowpass, -1), /length must be a whole number .*got -1/],
])("bad input %# is refused", (call, message) => {
  expect(call).toThrow(message);
});
