/** Plays the same calls on Tone's class and on ours, in one context whose clock is well past 0, and compares what is heard. */
import fc from "fast-check";
import * as Tone from "tone";
import * as Buttertone from "../src/index.js";
import { decibels, rms } from "./measure.js";
import { at, RATE, renderApart } from "./render.js";

/** The clock's time when a score begins. It is a whole number of blocks. */
export const AGE = 0.8;
const WINDOW = 0.04;

/**
 * Returns what ours and Tone's play from AGE on.
 *
 * @param make - Gets a library and returns an instrument, and the node to hear if that is another.
 * @param steps - Each is a time from AGE, and what to do then to an instrument.
 * @param conduct - Runs the Transport, which the two share.
 */
export async function playBoth(seconds, make, steps, conduct) {
  const channels = await renderApart(AGE + seconds, 2, async ({ transport }) => {
    const sides = [Buttertone, Tone].map((library) => [make(library)].flat());
    await sides[0][0].ready;
    for (const [time, act] of steps) at(AGE + time, () => sides.forEach(([instrument]) => act(instrument)));
    conduct?.(transport);
    return sides.map((side) => side.at(-1));
  });
  return channels.map((samples) => samples.subarray(AGE * RATE));
}

/** The amplitude of one sine in a stretch of samples. */
export function amplitudeOf(samples, hz, rate = RATE) {
  const [turnRe, turnIm] = [Math.cos((2 * Math.PI * hz) / rate), Math.sin((2 * Math.PI * hz) / rate)];
  let [re, im, cos, sin] = [0, 0, 1, 0];
  for (let i = 0; i < samples.length; i++) {
    const x = (2 * i) / samples.length - 1;
    const weighted = samples[i] * (1 - x * x) ** 2;
    re += weighted * cos;
    im += weighted * sin;
    [cos, sin] = [cos * turnRe - sin * turnIm, cos * turnIm + sin * turnRe];
  }
  return (3.75 * Math.hypot(re, im)) / samples.length;
}

/** The amplitude of a sine in each 40 ms, or in the 40 ms that begin `shift` samples later. */
export function contour(samples, hz, shift = 0) {
  const size = WINDOW * RATE;
  return Array.from({ length: samples.length / size }, (_, i) =>
    amplitudeOf(samples.subarray(Math.max(0, i * size + shift), (i + 1) * size + shift), hz),
  );
}

/**
 * Where our contour is further from Tone's than `floor` plus a `share` of it, for so many `windows` in a row, but for
 * 20 ms from each time in `glides`. Tone may be up to `lag` samples behind, and a share `leak` of its
 * loudest pitch may be heard at the others.
 */
export function disagreements([ours, theirs], pitches, { floor, share, glides = [], lag = 0, leak = 0, windows = 1 }) {
  const gliding = (i) => glides.some((time) => time < (i + 1) * WINDOW && time + 0.02 > i * WINDOW);
  const contours = pitches.map((hz) => contour(theirs, hz));
  return pitches.flatMap((hz, pitch) => {
    const [heard, expected] = [contour(ours, hz), contours[pitch]];
    const lagged = lag ? contour(theirs, hz, lag) : expected;
    const apart = expected.map((level, i) => {
      const [least, most] = [Math.min(level, lagged[i]), Math.max(level, lagged[i])];
      const slack = floor + leak * Math.max(...contours.map((levels) => levels[i]));
      return !gliding(i) && !(heard[i] >= (1 - share) * least - slack && heard[i] <= (1 + share) * most + slack);
    });
    return expected.flatMap((level, i) =>
      apart.slice(i, i + windows).filter(Boolean).length < windows
        ? []
        : `${Math.round(hz)} Hz at ${(i * WINDOW).toFixed(2)} s: ${heard[i].toFixed(3)}, where Tone has ${level.toFixed(3)}`,
    );
  });
}

/** It does not shrink a failure: each try is a render. */
export function forAllScores(numRuns, scores, check) {
  return fc.assert(fc.asyncProperty(scores, check), { seed: 2026, numRuns, endOnFailure: true });
}

/** A value that can only be written once the clock is known. It prints as its source. */
export const later = (write, label = String(write)) => ({ write, [fc.toStringMethod]: () => label });
export const written = (value) => (Array.isArray(value) ? value.map(written) : value?.write ? value.write() : value);

/** Calls of methods, each `[time, "path.to.method", ...args]`, as steps. A method called `=` assigns. */
export function stepsOf(calls) {
  return calls.map(([time, path, ...args]) => [
    time,
    (instrument) => {
      const keys = path.split(".");
      const method = keys.pop();
      const given = written(args).map((arg) => (method === "set" ? structuredClone(arg) : arg));
      if (method !== "=") return keys.reduce((part, key) => part[key], instrument)[method](...given);
      const name = keys.pop();
      keys.reduce((part, key) => part[key], instrument)[name] = given[0];
    },
  ]);
}

/** The stretches of 100 ms in which two renders are more than `most` dB apart, of those in which either is above -60 dB. */
export function levelGaps(ours, theirs, most = 0.5) {
  return Array.from({ length: (10 * theirs.length) / RATE }, (_, i) =>
    [ours, theirs].map((samples) => decibels(rms(samples, i / 10, (i + 1) / 10))),
  ).flatMap(([heard, expected], i) =>
    Math.max(heard, expected) < -60 || Math.abs(heard - expected) <= most
      ? []
      : `at ${i / 10} s: ${heard.toFixed(2)} dB, where Tone has ${expected.toFixed(2)}`,
  );
}
