import { describe, expect, test } from "vitest";
import { aliasLevel, analogGain, harmonicLevel, pitchOf } from "../../../test/circuits.js";
import { decibels, fourier, maxDifference, noise, peak } from "../../../test/signals.js";
import { CIRCUITS, FAMILIES } from "../../../test/specs.js";
import { design, families, frequencyResponse, minimumOrder, Processor } from "../../index.js";
import { CIRCUITS as CIRCUIT_TABLE } from "./index.js";

const base = { frequency: 1000, sampleRate: 48000 };
const HZ = [40, 300, 900, 1000, 1300, 4000, 15000];

function run(options, input, controls) {
  const output = new Float64Array(input.length);
  new Processor({ ...base, ...options }).process([input], [output], controls);
  return output;
}

function aliasesOf(options, sampleRate) {
  const sine = new Float64Array(17000).map((_, i) => 0.5 * Math.sin((2 * Math.PI * 5000 * i) / sampleRate));
  return aliasLevel(run({ ...options, frequency: 12000, Q: 2, drive: 18, sampleRate }, sine), 5000, sampleRate);
}

test("the list of families is the two tables", () => {
  expect(families).toEqual([...FAMILIES, ...CIRCUITS]);
});

describe.each(CIRCUITS)("%s", (family) => {
  test("is designed as its analog transfer function, at the rate at which it runs", () => {
    for (const [sampleRate, oversample, rate] of [
      [48000, "auto", family === "diode" ? 192000 : 96000],
      [96000, "auto", family === "diode" ? 192000 : 96000],
      [44100, "4x", 176400],
      [48000, "none", 48000],
    ]) {
      const designed = design({ ...base, family, Q: 7, sampleRate, oversample });
      const warp = (hz) => Math.tan((Math.PI * hz) / rate);
      const expected = HZ.map((hz) => analogGain(family, "lowpass", 7, warp(hz) / warp(1000)));
      expect(designed.sampleRate).toBe(rate);
      expect(maxDifference(frequencyResponse(designed, HZ).magnitude, expected)).toBeLessThan(1e-9);
    }
  });

  test("gives a quiet signal its design, in every type and slope and under drive", () => {
    for (const type of ["lowpass", "highpass", "bandpass", "notch"]) {
      for (const order of [1, 2, 3, 4]) {
        const spec = { ...base, family, type, order, Q: 2 * order, drive: 4 * order };
        const response = run(spec, new Float64Array(8000).fill(1e-6, 0, 1));
        const measured = HZ.map((hz) => 1e6 * Math.hypot(...Object.values(fourier(response, hz / 48000))));
        expect(maxDifference(measured, frequencyResponse(design(spec), HZ).magnitude)).toBeLessThan(1e-4);
      }
    }
  });

  test("sings from a Q that arrives later, whatever the blocks, and stops when Q falls", () => {
    const Q = new Float64Array(48000).fill(1).fill(25, 1000, 36000);
    const whole = run({ family }, new Float64Array(48000), { Q });
    expect(pitchOf(whole.subarray(24000, 36000), 48000)).toBeCloseTo(1000, -1);
    expect([peak(whole.subarray(0, 1000)), peak(whole.subarray(-1000))]).toEqual([0, 0]);
    const [processor, cut] = [new Processor({ ...base, family }), new Float64Array(48000)];
    for (let at = 0; at < 48000; at += 75)
      processor.process([], [cut.subarray(at, at + 75)], { Q: Q.subarray(at, at + 75) });
    expect(maxDifference(cut, whole)).toBe(0);
  });

  test.each([44100, 48000, 88200, 96000])("keeps its aliases 100 dB down at %i Hz, in every type and slope", (rate) => {
    for (const type of CIRCUIT_TABLE[family].types) {
      for (const order of [1, 2, 3, 4]) {
        expect(aliasesOf({ family, type, order }, rate), `${type} ${order}`).toBeLessThan(-100);
        expect(aliasesOf({ family, type, order, oversample: "4x" }, rate), `${type} ${order}`).toBeLessThan(-120);
      }
    }
  });

  test("takes drive as a control", () => {
    const sine = noise(9600).map((_, i) => 0.5 * Math.sin((2 * Math.PI * i) / 240));
    const driven = run({ family, frequency: 8000 }, sine, { drive: 18 });
    expect(driven).toEqual(run({ family, frequency: 8000, drive: 18 }, sine));
    expect(harmonicLevel(driven.subarray(4800), 200, 3, 48000)).toBeGreaterThan(-25);
  });

  test("has no minimum order", () => {
    expect(() => minimumOrder({ family, passband: 100, stopband: 900, sampleRate: 8000 })).toThrow(
      /family must be one of/,
    );
  });
});

test.each([
  ["highpass", 20000],
  ["bandpass", 1000],
  ["notch", 10],
  ["notch", 20000],
])("a ladder's %s keeps its level at %i Hz from Q 1 to 12", (type, hz) => {
  for (const order of [2, 4]) {
    const levels = [1, 3, 12].map((Q) =>
      decibels(frequencyResponse(design({ ...base, family: "ladder", type, order, Q }), [hz]).magnitude[0]),
    );
    expect(Math.max(...levels.map(Math.abs))).toBeLessThan(1);
  }
});

test.each([
  [{ drive: -1 }, /drive must be a number from 0 to 48; got -1/],
  [{ oversample: "8x" }, /oversample must be one of "auto", "none", "2x", "4x"; got "8x"/],
])("%o is refused", (bad, message) => {
  expect(() => design({ ...base, ...bad })).toThrow(message);
});
