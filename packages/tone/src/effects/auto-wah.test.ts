import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, energyAbove, noise, peak, rms, sliderSweep } from "../../test/measure.js";
import { at, RATE, signal, sine, through } from "../../test/render.js";
import { AutoWah } from "../index.js";

/** A sawtooth that is plucked twice. */
const PLUCKS = signal(0.8, (time) => Math.exp(-12 * (time % 0.4)) * (((110 * time) % 1) - 0.5));

test.each([{}, { baseFrequency: 50, sensitivity: -30 }, { Q: 6, gain: 8, octaves: 4, follower: "32n", wet: 0.7 }])(
  "with %o and biquads it is within 1 dB of Tone's throughout",
  async (options) => {
    const ours = await through(PLUCKS, () => new AutoWah({ ...options, filter: { family: "biquad" } }));
    const theirs = await through(PLUCKS, () => new Tone.AutoWah(options));
    // The slope of a signal weighs its highs, which are what a wah changes.
    for (const weigh of [(samples) => samples, (samples) => samples.map((x, i) => x - (samples[i - 1] ?? 0))]) {
      for (let from = 0.05; from < 0.7; from += 0.1) {
        expect(
          Math.abs(decibels(rms(weigh(ours), from, from + 0.1) / rms(weigh(theirs), from, from + 0.1))),
        ).toBeLessThan(1);
      }
    }
  },
);

test("a ladder in it stays bounded under the fastest follower", async () => {
  const output = await through(
    noise(RATE / 2),
    () => new AutoWah({ follower: 0, octaves: 8, Q: 30, filter: { family: "ladder", drive: 24 } }),
  );
  expect(rms(output)).toBeGreaterThan(0.05);
  expect(peak(output)).toBeLessThan(6);
});

test.each([
  ["baseFrequency", 100, 300],
  ["octaves", 2, 4],
  ["sensitivity", 1, 12],
  ["follower", 0.1, 0.4],
  ["Q", 1, 6],
  ["gain", 1, 12],
  ["wet", 0.1, 0.9],
])("a slider on %s leaves no zipper", async (name, low, high) => {
  // The offset keeps the rectifier from adding overtones of its own.
  const output = await through(
    sine(400, 1).map((x) => 0.3 + x / 10),
    () => {
      const wah = new AutoWah({ octaves: 3 });
      for (const { value, time } of sliderSweep(low, high)) at(time, () => wah.set({ [name]: value }));
      return wah;
    },
  );
  expect(energyAbove(output, 3000)).toBeLessThan(-100);
});
