import * as Tone from "tone";
import { expect, onTestFinished, test } from "vitest";
import { steadyTransport } from "./steady-transport.js";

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
