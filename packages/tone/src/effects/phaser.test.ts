import * as Tone from "tone";
import { expect, test } from "vitest";
import {
  decibels,
  energyAbove,
  errorLevel,
  levels,
  noise,
  peak,
  PROBES,
  rms,
  sliderSweep,
  worstGap,
} from "../../test/measure.js";
import { at, impulseThrough, play, RATE, renderChannels, sine, through } from "../../test/render.js";
import { Phaser } from "../index.js";

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];

test.each([{}, { stages: 3, Q: 1, frequency: 3, octaves: 2, baseFrequency: 500 }])(
  "with %o it is within 0.5 dB of Tone's, in each channel",
  async (options) => {
    const hear = (Node) =>
      renderChannels(
        0.5,
        () =>
          Tone.connect(play([noise(RATE / 2), noise(RATE / 2, 2)]), new Node({ ...options, wet: 0.5 }).toDestination()),
        2,
      );
    const [ours, theirs] = [await hear(Phaser), await hear(Tone.Phaser)];
    for (const side of [0, 1]) {
      expect(Math.abs(decibels(rms(ours[side]) / rms(theirs[side])))).toBeLessThan(0.5);
      // Firefox's biquads move only once a block.
      expect(errorLevel(ours[side], theirs[side])).toBeLessThan(-18);
    }
  },
);

test.each([0.7, -0.9])(
  "at rest, with a feedback of %d, it is A / (1 - feedback × A) for the allpasses A",
  async (feedback) => {
    const expected = PROBES.map((hz) => {
      const w = Math.tan((Math.PI * hz) / RATE) / Math.tan((Math.PI * 1000) / RATE);
      const size = (1 - w * w) ** 2 + (w / 2) ** 2;
      const stage = times([1 - w * w, -w / 2], [(1 - w * w) / size, -w / 2 / size]);
      const [re, im] = times(stage, times(stage, stage));
      return -decibels(Math.hypot(1 - feedback * re, feedback * im));
    });
    const response = await impulseThrough(
      () => new Phaser({ stages: 3, Q: 2, baseFrequency: 1000, octaves: 0, feedback }),
      0.5,
    );
    expect(worstGap(levels(response), expected)).toBeLessThan(0.01);
  },
);

test.each([1, -1])("with a feedback of %d and a wild sweep it stays bounded, and dies away", async (feedback) => {
  for (const frequency of [0.1, 3000]) {
    const input = Float32Array.from(noise(RATE), (x, i) => (i < RATE / 4 ? 0.5 + x / 2 : 0));
    const output = await through(input, () => new Phaser({ frequency, feedback, Q: 1, octaves: 6, type: "square" }));
    expect(peak(output)).toBeLessThan(10);
    expect(rms(output, 0.9)).toBeLessThan(rms(output, 0, 0.25) / 10);
  }
});

test.each([
  ["frequency", 0.5, 4],
  ["baseFrequency", 200, 800],
  ["octaves", 1, 3],
  ["Q", 2, 10],
  ["feedback", 0.1, 0.8],
  ["wet", 0.1, 0.9],
])("a slider on %s leaves no zipper", async (name, low, high) => {
  const output = await through(
    sine(1000, 1).map((x) => x / 4),
    () => {
      const phaser = new Phaser({ wet: 0.5 });
      for (const { value, time } of sliderSweep(low, high)) at(time, () => phaser.set({ [name]: value }));
      return phaser;
    },
  );
  expect(energyAbove(output, 4000)).toBeLessThan(-120);
});

test("it can wait to be started", async () => {
  const hear = (make) => through(noise(RATE / 4), make);
  const still = await hear(() => new Phaser({ frequency: 0 }));
  const late = await hear(() => new Phaser({ autostart: false, frequency: 5 }).start(0.125));
  expect(errorLevel(late.subarray(0, 6000), still.subarray(0, 6000))).toBeLessThan(-100);
  expect(errorLevel(late, still)).toBeGreaterThan(-20);
});

test.each([
  ["started again", (phaser) => phaser.start(), {}],
  ["started twice more", (phaser) => phaser.start(0.1).start(0.1).start(0.05), {}],
  ["stopped at once", (phaser) => phaser.stop(), { autostart: false }],
])("it may be %s", async (_, act, like) => {
  const hear = (make) => through(noise(RATE / 4), make);
  const expected = await hear(() => new Phaser({ frequency: 5, ...like }));
  expect(errorLevel(await hear(() => act(new Phaser({ frequency: 5 }))), expected)).toBeLessThan(-100);
});
