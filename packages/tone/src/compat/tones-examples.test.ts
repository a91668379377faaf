// The examples in the comments of the installed Tone's source, played on both.
import * as Tone from "tone";
import { expect, inject, test, vi } from "vitest";
import { noise, peak } from "../../test/measure.js";
import { renderChannels } from "../../test/render.js";
import { levelGaps } from "../../test/side-by-side.js";
import * as Switched from "./index.js";

// Each of Tone's plucks has a random level, so pluck-synth.test.ts compares the average of many.
const EXAMPLES = inject("toneExamples").filter(
  ({ name }) => name in Tone && Switched[name] !== Tone[name] && name !== "PluckSynth",
);

/** Tone.Noise starts at a random place in its buffer, so each run gets the same random numbers. */
async function hear(library, code) {
  const numbers = noise(2 ** 20).map((x) => (x + 1) / 2);
  let next = 0;
  const random = vi.spyOn(Math, "random").mockImplementation(() => numbers[next++ % numbers.length]);
  try {
    return await renderChannels(2, () => void new Function("Tone", code)(library), 2);
  } finally {
    random.mockRestore();
  }
}

/** Firefox's biquads move only once a block, and ours at every sample. Under a fast sweep that makes this many dB. */
const STEPPED_SWEEPS = /Firefox/.test(navigator.userAgent) ? { AutoWah: 0.6, Phaser: 2 } : {};

test("Tone's examples are found", () => expect(EXAMPLES.length).toBeGreaterThan(9));

test.each(EXAMPLES)("example %# of $name sounds alike", async ({ name, code }) => {
  const [ours, theirs] = [await hear(Switched, code), await hear(Tone, code)];
  expect(peak(theirs[0]) > 0.01).toBe(code.includes("toDestination"));
  for (const side of [0, 1]) expect(levelGaps(ours[side], theirs[side], STEPPED_SWEEPS[name])).toEqual([]);
});
