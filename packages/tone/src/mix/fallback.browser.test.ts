// Under a policy that lets no worklet load, an offline render is played by the stand-ins.
import { beforeAll, expect, test, vi } from "vitest";
import { forbidWorklets } from "../../../web-audio/test/offline.js";
import { limiterCases, worstShare } from "../../test/limiting.js";
import { decibels, errorLevel, maxDifference, noise, rms } from "../../test/measure.js";
import { sine, through } from "../../test/render.js";
import { DJFilter, EnvelopeFollower, Filter, PeakLimiter } from "../index.js";

beforeAll(() => {
  vi.spyOn(console, "warn").mockImplementation(() => undefined);
  forbidWorklets();
});

test("no sample exceeds a limiter's ceiling", async () => {
  // None of Chromium's own nodes can take a NaN out of a sound, so there it stays one.
  const sizeOf = (sample) => Math.abs(sample) || 0;
  for (const each of limiterCases(30))
    expect(await worstShare(each, sizeOf), JSON.stringify(each)).toBeLessThanOrEqual(1);
});

test("a limiter has the same latency", async () => {
  const input = sine(700, 0.1).map((x) => x / 2);
  const output = await through(input, () => new PeakLimiter());
  expect(errorLevel(output.subarray(257), input.subarray(0, -257))).toBeLessThan(-70);
});

test("a follower reads a sine within 1 dB", async () => {
  const quiet = sine(440, 0.4).map((x) => x / 10);
  const output = await through(quiet, () => new EnvelopeFollower({ min: 1, max: 0 }));
  expect(Math.abs(decibels(1 - rms(output, 0.3)) + 20)).toBeLessThan(1);
});

test("a centred DJFilter and a bypassed Filter give their input", async () => {
  const input = Float32Array.from(noise(4800));
  for (const make of [() => new DJFilter({ Q: 9 }), () => new Filter({ bypass: true })])
    expect(maxDifference(await through(input, make), input)).toBe(0);
});
