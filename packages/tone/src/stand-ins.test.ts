// While its worklet loads, a node is played by the browser's own nodes. A policy that lets no worklet load keeps them playing.
import fc from "fast-check";
import * as Tone from "tone";
import { expect, test, vi } from "vitest";
import { CIRCUITS, FAMILIES } from "../../core/test/specs.js";
import { forbidWorklets } from "../../web-audio/test/offline.js";
import { decibels, rms } from "../test/measure.js";
import { play, renderApart, signal } from "../test/render.js";
import * as Buttertone from "./index.js";

const SECONDS = 0.25;
const oneOf = (...values) => fc.constantFrom(...values);
const filter = (families) =>
  fc.record({
    family: oneOf(...families),
    type: oneOf("lowpass", "highpass", "bandpass", "notch"),
    rolloff: oneOf(-6, -12, -24),
    frequency: oneOf(110, 440, 500, 3000),
    Q: oneOf(0.5, 1, 2, 4, 8, 15, 25, 100),
    drive: oneOf(0, 0, 12, 24, 48),
  });
const feedback = oneOf(-1, -0.7, -0.2, 0.3, 0.9, 1);
const cases = (name, options, numRuns) =>
  fc.sample(fc.record({ name: oneOf(name), options, level: oneOf(0.05, 0.5, 1) }), { seed: 41, numRuns });
const BATCHES = [
  ...[0, 32, 64].map((from) => cases("Filter", filter(CIRCUITS), 96).slice(from, from + 32)),
  cases("Filter", filter([...FAMILIES, "biquad"]), 16),
  [
    ...cases(
      "FeedbackCombFilter",
      fc.record({ delayTime: oneOf(0.001, 1 / 220, 1 / 110, 0.1), resonance: feedback }),
      12,
    ),
    ...cases("Phaser", fc.record({ feedback, stages: oneOf(1, 4), Q: oneOf(0.5, 10), wet: oneOf(0.5, 1) }), 12),
    ...cases("AutoWah", fc.record({ filter: fc.record({ family: oneOf(...CIRCUITS) }), Q: oneOf(2, 25) }), 4),
  ],
];

/** Those harmonics of a 110 Hz sawtooth that are under 6 kHz. */
const SAWTOOTH = signal(SECONDS, (time) => {
  let sum = 0;
  for (let n = 1; n < 54; n++) sum += Math.sin(2 * Math.PI * 110 * n * time) / n;
  return (2 / Math.PI) * sum;
});

async function levels() {
  const all = [];
  for (const batch of BATCHES) {
    const outputs = await renderApart(SECONDS, batch.length, () =>
      batch.map(({ name, options, level }) => {
        const node = new Buttertone[name](structuredClone(options));
        Tone.connect(play([SAWTOOTH.map((x) => level * x)]), node);
        return node;
      }),
    );
    all.push(...outputs.map((output) => decibels(rms(output, 0.1))));
  }
  return all;
}

test("no stand-in is more than 3 dB louder than its node, and most are nearly as loud", async () => {
  vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const expected = await levels();
  forbidWorklets();
  const gaps = (await levels()).map((level, i) => level - expected[i]);
  const all = BATCHES.flat().map((each, i) => `${gaps[i].toFixed(1)} dB: ${JSON.stringify(each)}`);
  expect(all.filter((_, i) => !(gaps[i] < 3))).toEqual([]);
  expect(gaps.toSorted((a, b) => a - b)[gaps.length >> 1]).toBeGreaterThan(-6);
});
