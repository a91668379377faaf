import * as Tone from "tone";
import { expect, test } from "vitest";
import {
  butterworthLevels,
  decibels,
  energyAbove,
  levels,
  maxDifference,
  noise,
  peak,
  worstGap,
} from "../../test/measure.js";
import { at, impulseThrough, play, renderApart, sine, through } from "../../test/render.js";
import { DJFilter, Filter } from "../index.js";

const NOISE = Float32Array.from(noise(38400));

/** Plays each sound through each node, in one render. */
function crossed(sounds, makers) {
  const pairs = makers.flatMap((make) => sounds.map((sound) => [sound, make]));
  return renderApart(1, pairs.length, () =>
    pairs.map(([sound, make]) => {
      const node = make();
      Tone.connect(play([sound]), node);
      return node;
    }),
  );
}

/** A knob that is set 60 times a second, as a hand does, and crosses the centre `crossings` times in a second. */
const dragged = (reach, crossings, options) => () => {
  const filter = new DJFilter(options);
  for (let i = 0; i < 60; i++) filter.position.setValueAtTime(reach * Math.sin((Math.PI * crossings * i) / 60), i / 60);
  return filter;
};

test.each([{}, { Q: 20, rolloff: -96 }, { family: "ladder", Q: 30 }])(
  "with %o, the output at the centre is exactly the input, also after a sweep",
  async (options) => {
    const output = await through(NOISE, () => {
      const filter = new DJFilter(options);
      filter.position.setValueAtTime(0.5, 0.1).linearRampToValueAtTime(-1, 0.3).setValueAtTime(0, 0.35);
      return filter;
    });
    expect(maxDifference(output.subarray(0, 4700), NOISE.subarray(0, 4700))).toBe(0);
    expect(maxDifference(output.subarray(9600, 14400), NOISE.subarray(9600, 14400))).toBeGreaterThan(0.5);
    expect(maxDifference(output.subarray(31200), NOISE.subarray(31200))).toBe(0);
  },
);

test.each([
  [{ position: -1 }, "lowpass", 60, 4],
  [{ position: -0.5, lowest: 50, rolloff: -48 }, "lowpass", 1000, 8],
  [{ position: 0.5, highest: 8000, rolloff: -12 }, "highpass", 400, 2],
  [{ position: 1 }, "highpass", 12000, 4],
])("%o is a Butterworth %s at %i Hz", async (options, type, cutoff, order) => {
  const response = await impulseThrough(() => new DJFilter(options), 0.5);
  expect(worstGap(levels(response), butterworthLevels(type, order, cutoff))).toBeLessThan(0.01);
});

test.each([-0.6, -0.1, -0.04, 0, 0.05, 0.2])("at %d, getFrequencyResponse is what is heard", async (position) => {
  let drawn;
  const response = await impulseThrough(() => {
    const filter = new DJFilter({ position, Q: 4 });
    drawn = [...filter.getFrequencyResponse(12)].map(decibels);
    return filter;
  }, 0.8);
  const hz = drawn.map((_, i) => 20 + 19980 * (i / 12) ** 2);
  expect(worstGap(levels(response, hz), drawn)).toBeLessThan(0.05);
});

test("away from the centre, Q is a Filter's", async () => {
  const ours = await through(NOISE, () => new DJFilter({ position: -0.5, lowest: 50, Q: 6 }));
  expect(
    maxDifference(ours, await through(NOISE, () => new Filter({ frequency: 1000, rolloff: -24, Q: 6 }))),
  ).toBeLessThan(1e-5);
});

test("dragging through the centre leaves under -90 dB of zipper", async () => {
  const makers = [dragged(0.3, 4), dragged(1, 2), dragged(1, 4), dragged(0.5, 4, { Q: 4 })];
  const outputs = await crossed([sine(60, 1), sine(220, 1)], makers);
  expect(outputs.map((output) => energyAbove(output, 2000)).filter((level) => !(level < -90))).toEqual([]);
});

test("no drag or jump of the knob makes a burst of 3 dB", async () => {
  const jumping = (positions) => () => {
    const filter = new DJFilter();
    positions.forEach((position, i) => filter.position.setValueAtTime(position, 0.1 + 0.15 * i));
    return filter;
  };
  const makers = [dragged(1, 4), dragged(0.2, 6), jumping([1, 0, -1, 1, -1, 0]), jumping([0.3, -0.3, 0.6, 0, 0.1, 0])];
  const outputs = await crossed(
    [40, 61, 83, 110, 223, 440, 9000].map((hz) => sine(hz, 1)),
    makers,
  );
  expect(outputs.map((output) => decibels(peak(output))).filter((level) => !(level < 3))).toEqual([]);
});

test("the knob acts on a tail that rings after the input has ended", async () => {
  const output = await through(sine(60, 0.8).fill(0, 4800), () => {
    const filter = new DJFilter({ position: -1, Q: 60 });
    filter.position.setValueAtTime(0, 0.2);
    return filter;
  });
  expect(peak(output.subarray(7200, 9600))).toBeGreaterThan(0.1);
  expect(peak(output.subarray(24000))).toBe(0);
});

test.each(["square", "sawtooth"])("the edges of a %s LFO on the knob make no click", async (type) => {
  const driven = (min, max) => () => {
    const filter = new DJFilter();
    new Tone.LFO({ frequency: 4.3, min, max, type }).connect(filter.position).start(0);
    return filter;
  };
  const outputs = await crossed([sine(55, 1)], [driven(-0.5, 0.5), driven(0, 0.8), driven(-1, 0), driven(-1, 1)]);
  // An edge that switched filters would be a step as large as the sine, whose own steps are 0.007.
  const steps = outputs.map((output) => maxDifference(output.subarray(1), output.subarray(0, -1)));
  expect(steps.filter((step) => !(step < 0.05))).toEqual([]);
  expect(outputs.map((output) => decibels(peak(output))).filter((level) => !(level < 3))).toEqual([]);
});

const BYPASSED = [
  { frequency: 300, rolloff: -24 },
  { frequency: 150, type: "highpass", rolloff: -48 },
  { frequency: 220, type: "allpass" },
  { frequency: 400, family: "ladder", rolloff: -24, oversample: "4x" },
];

test.each(BYPASSED)("a bypassed Filter of %o gives exactly its input", async (options) => {
  const output = await through(NOISE, () => {
    const filter = new Filter({ ...options, bypass: true });
    expect([...filter.getFrequencyResponse(3)]).toEqual([1, 1, 1]);
    at(0.2, () => (filter.bypass = false));
    at(0.4, () => filter.set({ bypass: true }));
    return filter;
  });
  expect(maxDifference(output.subarray(0, 9000), NOISE.subarray(0, 9000))).toBe(0);
  expect(maxDifference(output.subarray(12000, 18000), NOISE.subarray(12000, 18000))).toBeGreaterThan(0.1);
  expect(maxDifference(output.subarray(21600), NOISE.subarray(21600))).toBe(0);
});

test("switching a Filter's bypass leaves under -90 dB of zipper, and no burst of 3 dB", async () => {
  const makers = BYPASSED.map((options) => () => {
    const filter = new Filter(options);
    for (let i = 1; i < 12; i++) at(0.0771 * i, () => (filter.bypass = !filter.bypass));
    return filter;
  });
  const outputs = await crossed(
    [60, 220].map((hz) => sine(hz, 1).map((x) => x / 100)),
    makers,
  );
  expect(outputs.map((output) => energyAbove(output, 2000)).filter((level) => !(level < -90))).toEqual([]);
  expect(outputs.map((output) => decibels(100 * peak(output))).filter((level) => !(level < 3))).toEqual([]);
});
