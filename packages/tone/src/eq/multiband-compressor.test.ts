import { expect, test } from "vitest";
import { decibels, energyAbove, levels, PROBES, rms, sliderSweep } from "../../test/measure.js";
import { at, sine, through } from "../../test/render.js";
import { MultibandCompressor } from "../index.js";

const IDLE = { threshold: 0, ratio: 1, knee: 0 };
const AT_REST = { low: IDLE, mid: IDLE, high: IDLE };

test.each([-12, -24, -96])("while it compresses nothing it is flat within 0.1 dB, at %d", async (rolloff) => {
  // A compressor takes a moment to open.
  const impulse = sine(0, 1).fill(0.1, 24000, 24001);
  const response = await through(impulse, () => new MultibandCompressor({ ...AT_REST, rolloff }));
  expect(Math.max(...levels(response, [...PROBES, 250, 2000]).map((level) => Math.abs(level + 20)))).toBeLessThan(0.1);
});

test("each band has a compressor of its own", async () => {
  const gain = async (hz, level) => {
    const input = sine(hz, 0.5).map((x) => level * x);
    return decibels(
      rms(
        await through(
          input,
          () => new MultibandCompressor({ ...AT_REST, mid: { threshold: -30, ratio: 10, knee: 0 } }),
        ),
        0.4,
      ) / rms(input),
    );
  };
  expect((await gain(700, 0.01)) - (await gain(700, 0.5))).toBeGreaterThan(15);
  expect(await gain(15000, 0.5)).toBeCloseTo(0, 1);
});

test("a slider on a split leaves no zipper", async () => {
  const output = await through(
    sine(400, 1).map((x) => x / 10),
    () => {
      const compressor = new MultibandCompressor(AT_REST);
      for (const { value, time } of sliderSweep(150, 900)) at(time, () => (compressor.lowFrequency.value = value));
      return compressor;
    },
  );
  expect(energyAbove(output, 3000)).toBeLessThan(-100);
});
