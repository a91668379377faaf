import fc from "fast-check";
import * as Tone from "tone";
import { expect, inject, test } from "vitest";
import { RATE } from "../../test/render.js";
import { mendTone } from "./index.js";

const BLOCK = 128 / RATE;

/** The time and number of each tick of a clock in so many seconds. Only the clock runs: nothing is rendered. */
async function ticksOf(seconds, conduct, prepare = mendTone) {
  const context = new Tone.OfflineContext(1, seconds, RATE);
  const ticks = [];
  const clock = new Tone.Clock({ context, callback: (time, tick) => ticks.push({ time, tick }) });
  prepare(context);
  conduct(clock);
  await context._renderClock(false);
  context.dispose();
  return ticks;
}

const firstMiscount = (ticks) => ticks.find(({ tick }, i) => tick !== i);

/** A Transport's rates, in ticks a second, started on the edge of a pass or inside one. */
const STARTS = [56, 120, 135].flatMap((bpm) =>
  Array.from({ length: 20 }, (_, i) => [3.2 * bpm, 0.04 * (i % 3) + BLOCK * i]),
);
const startedAt = (rate, start) => (clock) => clock.start(start).frequency.setValueAtTime(rate, 0);

test.runIf(inject("tone") === "tone")("Tone alone still loses ticks, in a context without our nodes", async () => {
  await ticksOf(0.01, startedAt(100, 0));
  const firsts = [];
  for (const [rate, start] of STARTS) firsts.push((await ticksOf(0.2, startedAt(rate, start), () => 0))[0].tick);
  expect(firsts).toContain(1);
});

test("every tick is played once and on time, whenever the clock starts", async () => {
  for (const [rate, start] of STARTS) {
    const ticks = await ticksOf(0.9, startedAt(rate, start));
    expect(firstMiscount(ticks), `${rate} a second from ${start}`).toBeUndefined();
    expect(ticks.length).toBeGreaterThanOrEqual((0.9 - start) * rate - 1);
    expect(Math.max(...ticks.map(({ time }, i) => Math.abs(time - start - i / rate)))).toBeLessThan(1e-9);
  }
});

test("and through a ramp of the tempo, which may begin on a tick", () => {
  const rates = fc.integer({ min: 100, max: 600 });
  const ramps = fc.tuple(fc.constantFrom(...STARTS), fc.nat(20), rates);
  const check = async ([[rate, start], wait, target]) => {
    const ticks = await ticksOf(0.6, (clock) => {
      startedAt(rate, start)(clock).linearRampTo(target, 0.2, start + wait / rate);
    });
    expect(firstMiscount(ticks)).toBeUndefined();
    const { time, tick } = ticks.at(-1);
    expect(time).toBeGreaterThan(0.58);
    expect(tick).toBeCloseTo(wait + 0.1 * (rate + target) + target * (time - start - wait / rate - 0.2), 1);
  };
  return fc.assert(fc.asyncProperty(ramps, check), { seed: 2026, numRuns: 60, endOnFailure: true });
});

test("a clock that is stopped and started again counts from 0 again", async () => {
  const ticks = await ticksOf(0.3, (clock) => {
    clock.frequency.value = 100;
    clock.start(0.01).stop(0.04).start(0.041).stop(0.06);
  });
  expect(ticks.map(({ tick }) => tick)).toEqual([0, 1, 2, 0, 1]);
});

test("a clock that a tick stops does not play its first tick again", async () => {
  const ticks = await ticksOf(0.1, (clock) => {
    const { callback } = clock;
    clock.callback = (time, tick) => (callback(time, tick), tick === 2 && clock.stop(time));
    startedAt(4000, 0.011)(clock);
  });
  expect(ticks.map(({ tick }) => tick)).toEqual([0, 1, 2]);
});
