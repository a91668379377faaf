import { expect, test } from "vitest";
import { C7, errorAgainst, falseToneLevel, patchOf, play, RATE, sineAt, waveOf } from "../../../test/oscillators.js";
import { maxDifference, noise } from "../../../test/signals.js";

const FRAMES = [[1], [1, 0.5, 0, -0.7], [0, 0, 1, 0.2, 0.2, 0.9], [0.3, -1]];
const SHAPES = FRAMES.map(waveOf);
const SHORT = { frames: 4096 };

function blend(position, phase) {
  const place = position * (SHAPES.length - 1);
  const lower = Math.min(Math.floor(place), SHAPES.length - 2);
  return (lower + 1 - place) * SHAPES[lower](phase) + (place - lower) * SHAPES[lower + 1](phase);
}

test.each([0, 0.2, 2 / 3, 1])(
  "at a position of %d it blends the two nearest frames, which each peak at 1",
  (position) => {
    const output = play(patchOf({ frames: FRAMES, position }), 220, SHORT);
    expect(errorAgainst(output, (time) => blend(position, 220 * time))).toBeLessThan(-90);
  },
);

test("its position follows a cable at every sample, for each note, and stops at the ends", () => {
  const cables = { "lfo * velocity -> osc.position": 0.8 };
  const patch = patchOf({ frames: FRAMES, position: 0.5 }, { lfo: sineAt(20), cables });
  const notes = [
    [220, 1],
    [347, 0.4],
  ];
  const noteAt = (time, [hz, velocity]) => {
    const position = 0.5 + 0.8 * velocity * Math.sin(2 * Math.PI * 20 * time);
    return velocity * blend(Math.min(Math.max(position, 0), 1), hz * time);
  };
  const expected = (time) => noteAt(time, notes[0]) + noteAt(time, notes[1]);
  expect(errorAgainst(play(patch, notes, SHORT), expected)).toBeLessThan(-90);
});

test("one frame plays at any position, and a frame with no partials is silent", () => {
  const lone = play(patchOf({ frames: [FRAMES[1]], position: 0.6 }), 220, SHORT);
  expect(errorAgainst(lone, (time) => SHAPES[1](220 * time))).toBeLessThan(-90);
  const fading = play(patchOf({ frames: [[1], []], position: 0.75 }), 220, SHORT);
  expect(errorAgainst(fading, (time) => SHAPES[0](220 * time) / 4)).toBeLessThan(-90);
  expect(play(patchOf({ frames: [[]] }), 220, SHORT).every((sample) => sample === 0)).toBe(true);
});

test.each([82.41, 311.13, C7])("at %d Hz it has no false tone above -90 dB, however bright it is", (hz) => {
  const frames = [Array(256).fill(1), [1, ...noise(255)]];
  for (const position of [0, 0.7])
    expect(falseToneLevel(play(patchOf({ frames, position }), hz), hz)).toBeLessThan(-90);
});

test("it stacks as an oscillator does", () => {
  const stack = { count: 4, spread: 35, stereoSpread: 0.7, harmonicity: 1.5, randomPhase: true };
  const table = play(patchOf({ frames: FRAMES, position: 1 / 3, ...stack }), 220, SHORT);
  const oscillator = play(patchOf({ partials: FRAMES[1], ...stack }), 220, SHORT);
  expect(maxDifference(table, oscillator)).toBeLessThan(1e-4);
  expect(maxDifference(table.right, oscillator.right)).toBeLessThan(1e-4);
});

test("it keeps its phase when its frames are edited", () => {
  const edits = [[0.021, patchOf({ frames: FRAMES.slice(1) })]];
  const output = play(patchOf({ frames: FRAMES }), 220, { ...SHORT, edits }).subarray(0.05 * RATE);
  expect(errorAgainst(output, (time) => SHAPES[1](220 * (time + 0.05)))).toBeLessThan(-90);
});
