import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, peak } from "../../../test/measure.js";
import { RATE, renderApart } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { PolySynth } from "../../index.js";

const envelope = { attack: 0, decay: 0, sustain: 1 };
/** A wave that has only its `n`th partial. */
const only = (n) => ({ type: "custom", partials: Array.from({ length: n }, (_, i) => Number(i === n - 1)) });
const play = (oscillator, hz) => new PolySynth(Tone.Synth, { oscillator, envelope }).triggerAttack(hz, 0);
const steady = (output) => output.subarray(0.1 * RATE);

test("a partial past the 1024th sounds while it is below Nyquist, and not above", async () => {
  const [low, highest, above] = await renderApart(0.2, 3, () => [
    play(only(1500), 10),
    play(only(8192), 2000 / 8192),
    play(only(1500), 17),
  ]);
  expect(amplitudeOf(steady(low), 15000)).toBeCloseTo(1, 1);
  expect(Math.abs(decibels(amplitudeOf(steady(highest), 2000)))).toBeLessThan(0.5);
  expect(peak(above)).toBe(0);
});

test("a type that names more than 1024 partials has them all", async () => {
  const [output] = await renderApart(1.1, 1, () => [play({ type: "sawtooth1200" }, 10)]);
  const levelOf = (n) => decibels(amplitudeOf(steady(output), 10 * n) / amplitudeOf(steady(output), 1000));
  expect(levelOf(1190)).toBeCloseTo(decibels(100 / 1190), 0);
  expect(levelOf(1210)).toBeLessThan(-70);
});
