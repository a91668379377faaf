import { Processor } from "@buttertone/core";
import { expect, test } from "vitest";
import { maxDifference, noise } from "../../../core/test/signals.js";
import { testFilterNode } from "../../test/filter-node.js";
import { play, RATE, through } from "../../test/offline.js";
import { createFilter } from "../index.js";

testFilterNode();

test("a driven ladder is the worklet's, and equals core's Processor", async () => {
  const options = { family: "ladder", frequency: 900, Q: 8, drive: 12 };
  const expected = Float32Array.from(noise(2400));
  const output = await through(expected, (context) => createFilter(context, { ...options, rolloff: -24 }));
  new Processor({ ...options, sampleRate: RATE }).process([expected], [expected]);
  expect(maxDifference(output, expected)).toBeLessThan(1e-6);
});

test.runIf("suspend" in OfflineAudioContext.prototype)("a change of type during suspend() is heard", async () => {
  const context = new OfflineAudioContext(1, 9600, RATE);
  const filter = await createFilter(context);
  play(context, new Float32Array(9600).fill(1)).connect(filter).connect(context.destination);
  void context.suspend(0.08).then(() => ((filter.type = "highpass"), context.resume()));
  const output = (await context.startRendering()).getChannelData(0);
  expect([output[3800], output.at(-1)].map((x) => Math.abs(Math.round(1000 * x)))).toEqual([1000, 0]);
});
