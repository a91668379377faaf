import { describe, expect, test } from "vitest";
import {
  amplitudeAt,
  bessel,
  C7,
  falseToneLevel,
  harmonicOf,
  patchOf,
  play,
  RATE,
  sineAt,
} from "../../../test/oscillators.js";
import { maxDifference, peak } from "../../../test/signals.js";

const sine = (cycles) => Math.sin(2 * Math.PI * cycles);
const fraction = (cycles) => cycles - Math.floor(cycles);
/** Web Audio's waves are scaled by the peak of their ripple. */
const GIBBS = 1.1789797;
const WIDTH = 0.3;
/** Each wave with no limit to its partials. */
const IDEAL = {
  sine,
  sawtooth: (cycles) => (2 * fraction(cycles + 0.5) - 1) / GIBBS,
  square: (cycles) => (fraction(cycles) < 0.5 ? 1 : -1) / GIBBS,
  triangle: (cycles) => 1 - 4 * Math.abs(fraction(cycles + 0.25) - 0.5),
  pulse: (cycles) => (sine(cycles) + Math.sin((WIDTH * Math.PI) / 2) > 0 ? 1 : -1),
};
const TYPES = Object.keys(IDEAL);
const SHORT = { frames: 2048 };

describe("a plain wave", () => {
  test.each(TYPES)("%s has the partials of its ideal, and no false tone above -90 dB", (type) => {
    for (const hz of [130.81, 987.77, C7]) {
      const output = play(patchOf({ type, width: WIDTH }), hz);
      expect(falseToneLevel(output, hz)).toBeLessThan(-90);
      for (const n of [1, 2, 5]) expect(amplitudeAt(output, n * hz)).toBeCloseTo(harmonicOf(IDEAL[type], n), 2);
    }
  });

  test("of partials that do not fall away has no false tone above -90 dB either", () => {
    expect(falseToneLevel(play(patchOf({ partials: Array(64).fill(1) }), 311.13), 311.13)).toBeLessThan(-90);
  });

  test("whose width moves has none", () => {
    const patch = patchOf({ type: "pulse", width: 0 }, { lfo: sineAt(5), cables: { "lfo -> osc.width": 0.8 } });
    expect(falseToneLevel(play(patch, C7), C7, (n) => 30 + 10 * n)).toBeLessThan(-90);
  });
});

describe("hard sync", () => {
  test.each(TYPES)("of a %s has the harmonics of its ideal, and no false tone above -70 dB", (type) => {
    for (const syncRatio of [1.3, 4.7, 12.3]) {
      const patch = patchOf({ type, width: WIDTH, syncRatio });
      const ideal = (cycles) => IDEAL[type](syncRatio * cycles);
      const low = play(patch, 110);
      for (const n of [1, 2, 4, 5, 12]) expect(amplitudeAt(low, n * 110)).toBeCloseTo(harmonicOf(ideal, n), 2);
      expect(falseToneLevel(play(patch, C7), C7)).toBeLessThan(-70);
    }
  });

  test("gives each copy of a stack its own pitch to restart at", () => {
    const output = play(patchOf({ syncRatio: 2.4, count: 2, spread: 200 }), 440);
    const level = harmonicOf((cycles) => sine(2.4 * cycles), 2) / 2;
    for (const cents of [-100, 100]) expect(amplitudeAt(output, 880 * 2 ** (cents / 1200))).toBeCloseTo(level, 2);
  });

  test("leaves no zipper above -90 dB as its ratio sweeps", () => {
    const patch = patchOf({ syncRatio: 3.5 }, { lfo: sineAt(3), cables: { "lfo -> osc.syncRatio": 2 } });
    expect(falseToneLevel(play(patch, 880), 880, () => 120)).toBeLessThan(-90);
  });
});

describe("modulation", () => {
  const modulated = (osc, option, depth, hz) =>
    patchOf(osc, { modulator: sineAt(hz), cables: { [`modulator -> osc.${option}`]: depth } });

  const [carrier, hz, index] = [700, 315, 3];
  test.each([
    ["phase", (index * 180) / Math.PI],
    // The frequency swings by 1.35 times itself, and so through zero.
    ["fm", (index * hz) / carrier],
  ])("of %s gives sidebands at the levels of Bessel's functions", (option, depth) => {
    const output = play(modulated({}, option, depth, hz), carrier);
    for (let n = -4; n <= 4; n++)
      expect(amplitudeAt(output, Math.abs(carrier + n * hz))).toBeCloseTo(Math.abs(bessel(n, index)), 2);
  });

  test.each([
    ["phase", 57.3, -80],
    ["fm", 1, -45],
  ])("of a sawtooth's %s by %d leaves no false tone above %d dB at C5", (option, depth, limit) => {
    const output = play(modulated({ type: "sawtooth" }, option, depth, 523.25), 523.25);
    expect(falseToneLevel(output, 523.25)).toBeLessThan(limit);
  });

  test.each([
    ["detune", 20],
    ["harmonicity", 0.01],
    ["fm", 0.01],
    ["spread", 20],
  ])("of %s by an LFO leaves no zipper above -90 dB, as partials come and go at Nyquist", (option, depth) => {
    const osc = { type: "sawtooth", count: option === "spread" ? 2 : 1, spread: 0 };
    for (const hz of [24000 / 20, 24000 / 16, 24000 / 12])
      expect(falseToneLevel(play(modulated(osc, option, depth, 5), hz), hz, (n) => 200 + 25 * n)).toBeLessThan(-90);
  });

  test.each([0.3, 0.8])("of its own phase by %d radians gives the series of Kepler's equation", (depth) => {
    const output = play(patchOf({}, { cables: { "osc -> osc.phase": (depth * 180) / Math.PI } }), 55);
    for (const n of [1, 2, 3, 6])
      expect(amplitudeAt(output, 55 * n)).toBeCloseTo((2 * bessel(n, n * depth)) / (n * depth), 2);
  });

  test("of its own phase is each note's own, and stays finite at any depth", () => {
    const patch = (depth) => patchOf({ type: "sawtooth" }, { cables: { "osc * velocity -> osc.phase": depth } });
    expect(peak(play(patch(1e9), 440, SHORT))).toBeLessThan(3);
    const gentle = patchOf({}, { cables: { "osc * velocity -> osc.phase": 50 } });
    const notes = [
      [220, 1],
      [330, 0.3],
    ];
    const [first, second] = notes.map((note) => play(gentle, [note], SHORT));
    const sum = first.map((x, i) => x + second[i]);
    expect(maxDifference(play(gentle, notes, SHORT), sum)).toBeLessThan(1e-6);
  });
});

describe("a stack", () => {
  const stack = { type: "sawtooth", count: 5, spread: 30 };

  test("with a stereoSpread that is driven to 0 equals the mono stack on both sides", () => {
    const mono = play(patchOf(stack), 220, SHORT);
    const stereo = play(patchOf(stack), 220, { ...SHORT, drives: { "modules.osc.stereoSpread": () => 0 } });
    for (const side of [stereo, stereo.right]) expect(maxDifference(side, mono)).toBeLessThan(1e-6);
  });

  test.each([0.5, 1])("with a stereoSpread of %d pans its copies from low to high, at equal power", (stereoSpread) => {
    const output = play(patchOf({ count: 3, spread: 400, stereoSpread }), 880);
    for (const place of [-1, 0, 1]) {
      const [hz, angle] = [880 * 2 ** (place / 6), ((1 + place * stereoSpread) * Math.PI) / 4];
      expect(amplitudeAt(output, hz)).toBeCloseTo((Math.SQRT2 * Math.cos(angle)) / 3, 4);
      expect(amplitudeAt(output.right, hz)).toBeCloseTo((Math.SQRT2 * Math.sin(angle)) / 3, 4);
    }
  });

  test("with randomPhase starts anywhere in its cycle, as the seed says, and apart from other oscillators", () => {
    const patch = patchOf({ randomPhase: true });
    const phaseOf = (output) => Math.atan2(output[96], output[108]);
    const phases = Array.from({ length: 64 }, (_, seed) => phaseOf(play(patch, 1000, { frames: 128, seed })));
    expect(new Set(phases.map((angle) => Math.floor(angle / (Math.PI / 4)))).size).toBe(8);
    expect(phaseOf(play(patch, 1000, { frames: 128, seed: 5 }))).toBe(phases[5]);
    const pair = patchOf({ randomPhase: true }, { twin: patch.modules.osc, cables: { "twin -> output": -1 } });
    expect(peak(play(pair, 1000, SHORT))).toBeGreaterThan(0.01);
  });

  test("keeps the phase of each copy when its wave changes", () => {
    const edits = [[0.05, patchOf({ ...stack, type: "square" })]];
    const edited = play(patchOf(stack), 220, { frames: 6144, edits });
    const square = play(edits[0][1], 220, { frames: 6144 });
    expect(maxDifference(edited.subarray(0.08 * RATE), square.subarray(0.08 * RATE))).toBe(0);
  });
});
