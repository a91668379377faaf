import * as Tone from "tone";
import { expect, onTestFinished, test } from "vitest";
import { Recording } from "./recording.js";
import { Session } from "./session.js";

test("a recording has every sample while the page stalls, and ends at its limit", async () => {
  const session = new Session(true);
  onTestFinished(() => session.close(() => undefined));
  const { context } = session;
  const recording = new Recording(() => undefined, 2);
  await session.start();
  new Tone.Oscillator({ context, frequency: 100, volume: -20 }).toDestination().start(0);
  await recording.follow(session.output);
  for (const until = context.currentTime + 1; context.currentTime < until;);

  const file = await recording.file;
  const decoded = await new OfflineAudioContext(2, 1, 48000).decodeAudioData(await file.arrayBuffer());
  expect([decoded.length, decoded.numberOfChannels]).toEqual([96000, 2]);
  // Once the limiter has settled, each sample of a sine follows from the two before it.
  const samples = decoded.getChannelData(1).subarray(24000);
  const turn = 2 * Math.cos((2 * Math.PI * 100) / 48000);
  const errors = samples.subarray(2).map((x, i) => Math.abs(x - turn * samples[i + 1] + samples[i]));
  expect(samples.reduce((peak, x) => Math.max(peak, x))).toBeGreaterThan(0.09);
  expect(errors.reduce((worst, x) => Math.max(worst, x))).toBeLessThan(1e-4);
});
