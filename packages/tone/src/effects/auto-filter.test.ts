import * as Tone from "tone";
import { expect, test } from "vitest";
import { energyAbove, errorLevel, maxDifference, noise, rms, sliderSweep } from "../../test/measure.js";
import { at, RATE, sine, through } from "../../test/render.js";
import { AutoFilter, Filter } from "../index.js";

const SWEEP = { frequency: 5, baseFrequency: 500, octaves: 3 };
const INPUT = noise(RATE / 2);

/** The cutoff of the effect that `make` returns, as a share of 4000 Hz. */
const cutoffOf = (seconds, make) =>
  through(new Float32Array(seconds * RATE), () => {
    const scaled = new Tone.Gain(1 / 4000);
    make().filter.frequency.connect(scaled);
    return scaled;
  });

test.each(["butterworth", "bessel", "biquad"])("a %s sweep leaves under -110 dB above 1350 Hz", async (family) => {
  const output = await through(sine(1000, 1), () =>
    new AutoFilter({ ...SWEEP, filter: { rolloff: -24, family } }).start(),
  );
  expect(rms(output)).toBeGreaterThan(0.3);
  expect(energyAbove(output, 1350)).toBeLessThan(-110);
});

test.each([{}, { depth: 0.4, type: "triangle" }, { octaves: -1 }])(
  "with %o, the cutoff moves as Tone's does",
  async (options) => {
    const cutoff = (Node) => cutoffOf(0.5, () => new Node({ ...SWEEP, ...options }).start(0.05).stop(0.4));
    const ours = await cutoff(AutoFilter);
    expect(Math.max(...ours) - Math.min(...ours)).toBeGreaterThan(0.05);
    expect(maxDifference(ours, await cutoff(Tone.AutoFilter))).toBeLessThan(1e-5);
  },
);

test.each(["custom", "triangle"])('from a type of %s, "custom" keeps the waveform, as in Tone', async (type) => {
  const cutoff = (Node) =>
    cutoffOf(0.25, () => {
      const node = new Node({ ...SWEEP, type }).set({ type: "custom" }).start(0.05);
      expect(node.type).toBe("custom");
      return node;
    });
  const ours = await cutoff(AutoFilter);
  expect(Math.max(...ours) - Math.min(...ours)).toBeGreaterThan(0.8);
  expect(maxDifference(ours, await cutoff(Tone.AutoFilter))).toBeLessThan(1e-3);
});

test("it is a Filter under an LFO, and at wet 0 it is its input", async () => {
  const byHand = await through(INPUT, () => {
    const filter = new Filter({ family: "elliptic", rolloff: -36 });
    new Tone.LFO(5, 500, 4000).connect(filter.frequency).start();
    return filter;
  });
  const withWet = (wet) =>
    through(INPUT, () => new AutoFilter({ ...SWEEP, wet, filter: { family: "elliptic", rolloff: -36 } }).start());
  expect(errorLevel(await withWet(1), byHand)).toBeLessThan(-80);
  expect(await withWet(0)).toEqual(Float32Array.from(INPUT));
});

test("synced, it starts with the Transport and follows its tempo", async () => {
  const synced = await through(INPUT, ({ transport }) => {
    const node = new AutoFilter({ ...SWEEP, frequency: "8n" }).sync().start(0);
    transport.bpm.value = 240;
    transport.start(0.125);
    return node;
  });
  const free = (frequency) => through(INPUT, () => new AutoFilter({ ...SWEEP, frequency }).start(0.125));
  expect(errorLevel(synced, await free(8))).toBeLessThan(-40);
  expect(errorLevel(synced, await free(4))).toBeGreaterThan(-15);
});

test("a slider on baseFrequency does not click while the LFO runs", async () => {
  const output = await through(sine(1000, 1), () => {
    const node = new AutoFilter({ ...SWEEP, octaves: 1, filter: { rolloff: -24 } }).start();
    for (const { value, time } of sliderSweep(500, 2000)) at(time, () => (node.baseFrequency = value));
    return node;
  });
  expect(energyAbove(output, 3000)).toBeLessThan(-100);
});
