import * as Tone from "tone";
import { expect, test, vi } from "vitest";
import { startTape } from "../../../../tools/test/tape.js";
import { forbidWorklets } from "../../../web-audio/test/offline.js";
import { peak, rms } from "../../test/measure.js";
import { holdLoading } from "../../test/processors.js";
import { elapse, live } from "../../test/render.js";
import { EnvelopeFollower, PeakLimiter } from "../index.js";

const CEILING = Tone.dbToGain(-6);

/** An offset is at the ceiling all the time, whether it is clipped or turned down, so a handover has no room at all. */
function overdrive(tape) {
  const limiter = new PeakLimiter({ ceiling: -6, truePeak: false }).connect(tape.input);
  new Tone.Signal(4).connect(limiter);
  return limiter;
}

async function expectHeldThroughout(tape, limiter) {
  await expect.poll(() => limiter.reduction).toBeCloseTo(Tone.gainToDb(CEILING / 4), 2);
  await elapse(0.5);
  const heard = await tape.take(0, tape.end);
  expect(peak(heard)).toBeLessThanOrEqual(CEILING);
  expect(rms(heard)).toBeGreaterThan(CEILING / 4);
}

async function expectToFollow() {
  const follower = new EnvelopeFollower({ min: 0.25 });
  await expect.poll(() => follower.getValue()).toBeCloseTo(0.25, 5);
  const sine = new Tone.Oscillator({ frequency: 1000, volume: Tone.gainToDb(0.5) }).connect(follower).start();
  await expect.poll(() => follower.getValue()).toBeCloseTo(0.625, 2);
  follower.disconnect();
  sine.stop();
  await expect.poll(() => follower.getValue()).toBeCloseTo(0.25, 2);
}

test("a limiter holds its ceiling while its worklet loads, and through each handover", () =>
  live(async (context) => {
    const tape = await startTape(context);
    const load = holdLoading(context);
    const limiter = overdrive(tape);
    await expect.poll(async () => peak(await tape.take(0, tape.end))).toBeGreaterThan(0.99 * CEILING);
    load();
    await expectHeldThroughout(tape, limiter);
    await expectHeldThroughout(tape, limiter.set({ channels: 1 }));
    limiter.ceiling.value = 20;
    await expect.poll(() => limiter.reduction).toBe(0);
  }));

test("a limiter that has had no sound reports no reduction", () =>
  live(async () => {
    const limiter = new PeakLimiter().toDestination();
    await limiter.ready;
    await elapse(0.5);
    expect(limiter.reduction).toBe(0);
  }));

test("a follower that leads nowhere tells its value", () => live(expectToFollow));

// This comes last, since a policy cannot be taken back.
test("where no worklet can load, both run on the main thread", () =>
  live(async (context) => {
    vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const tape = await startTape(context);
    forbidWorklets();
    await expectHeldThroughout(tape, overdrive(tape));
    await expectToFollow();
  }));
