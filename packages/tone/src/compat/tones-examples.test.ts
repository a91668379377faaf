// The examples in the comments of the installed Tone's source, played on both.
import * as Tone from "tone";
import { expect, inject, test } from "vitest";
import { peak } from "../../test/measure.js";
import { renderChannels } from "../../test/render.js";
import { seeded } from "../../test/seeded.js";
import { levelGaps } from "../../test/side-by-side.js";
import * as Switched from "./index.js";

// Each of Tone's plucks has a random level, so pluck-synth.test.ts compares the average of many.
const EXAMPLES = inject("toneExamples").filter(
  ({ name }) => name in Tone && Switched[name] !== Tone[name] && name !== "PluckSynth",
);

const hear = (library, code) => seeded(() => renderChannels(2, () => void new Function("Tone", code)(library), 2));

/** Firefox's biquads move only once a block, and ours at every sample. Under a fast sweep that makes this many dB. */
const STEPPED_SWEEPS = /Firefox/.test(navigator.userAgent) ? { AutoWah: 0.6, Phaser: 2 } : {};

test("Tone's examples are found", () => expect(EXAMPLES.length).toBeGreaterThan(9));

test.each(EXAMPLES)("example %# of $name sounds alike", async ({ name, code }) => {
  const [ours, theirs] = [await hear(Switched, code), await hear(Tone, code)];
  expect(peak(theirs[0]) > 0.01).toBe(code.includes("toDestination"));
  for (const side of [0, 1]) expect(levelGaps(ours[side], theirs[side], STEPPED_SWEEPS[name])).toEqual([]);
});
