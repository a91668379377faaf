import * as Tone from "tone";
import { expect, onTestFinished, test } from "vitest";
import { steadyTransport } from "./steady-transport.js";

test("tick 0 is played, once, whenever the Transport starts", async () => {
  const countsWith = async (prepare) => {
    const counts = new Set();
    for (let i = 1; i <= 60; i++) {
      let count = 0;
      const play = (context) => {
        prepare(context);
        context.transport.schedule(() => count++, 0);
        context.transport.set({ bpm: 56 }).start(0.08 + (128 * i) / 48000);
      };
      await Tone.Offline(play, 0.3, 1, 48000);
      counts.add(count);
    }
    return [...counts].sort();
  };
  expect(await countsWith(() => undefined), "Tone alone").toEqual([0, 1]);
  expect(await countsWith(steadyTransport)).toEqual([1]);
});

test("steps that come late, after a stall, raise no error", async () => {
  const context = new Tone.Context();
  onTestFinished(() => context.dispose());
  steadyTransport(context);
  await context.resume();
  const synth = new Tone.MembraneSynth({ context });
  let steps = 0;
  context.transport.scheduleRepeat((time) => (synth.triggerAttack("C2", time), steps++), 0.02);
  context.transport.start();
  await expect.poll(() => steps).toBeGreaterThan(2);
  const before = steps;
  for (const until = context.currentTime + 0.5; context.currentTime < until;);
  expect(() => context.emit("tick")).not.toThrow();
  expect(steps - before).toBeGreaterThan(20);
});
