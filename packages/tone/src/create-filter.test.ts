import { createFilter } from "@buttertone/web-audio";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { Processor } from "../../core/src/index.js";
import { maxDifference, noise } from "../test/measure.js";
import { RATE, through } from "../test/render.js";

test("createFilter runs the worklet in the context that Tone wraps", async () => {
  // Only the worklet saturates.
  const options = { family: "ladder", frequency: 900, Q: 8, drive: 12 };
  const expected = Float32Array.from(noise(2400));
  const output = await through(expected, async ({ rawContext }) => {
    const filter = await createFilter(rawContext, { ...options, frequency: 400, rolloff: -24 });
    Tone.connect(new Tone.Signal(500), filter.frequency);
    return { toDestination: () => (Tone.connect(filter, Tone.getDestination()), filter) };
  });
  new Processor({ ...options, sampleRate: RATE }).process([expected], [expected]);
  expect(maxDifference(output, expected)).toBeLessThan(1e-6);
});
