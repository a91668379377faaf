import * as Tone from "tone";
import { expect, onTestFinished, test } from "vitest";
import { takeOver } from "./keys.js";

test("a key comes after a step of the sequence that was due, but not yet scheduled", async () => {
  const context = new Tone.Context();
  onTestFinished(() => context.dispose());
  await context.resume();
  await expect.poll(() => context.currentTime).toBeGreaterThan(0);
  const synth = new Tone.Synth({ context });
  const steps = [];
  // Not at 0, since Tone now and then skips that tick.
  context.transport.schedule((time) => steps.push(synth.triggerAttackRelease("C2", 0.01, time)), "1i");
  const play = takeOver(synth);

  const start = context.now();
  context.transport.start(start);
  // The audio clock runs on while this thread is busy, and Tone's timer cannot.
  while (context.now() < start + 0.01);
  play({ on: true, note: 69, velocity: 1 });

  await expect.poll(() => context.currentTime).toBeGreaterThan(start + 0.2);
  expect(steps).toHaveLength(1);
  expect(synth.frequency.value).toBe(440);
  expect(synth.getLevelAtTime(context.now() + 10)).toBeCloseTo(synth.envelope.sustain);
});
