// The manual's table of the differences that we mean. Each row is played here on both classes.
import * as Tone from "tone";
import { expect, test } from "vitest";
import manual from "../../../../docs/from-tone.md?raw";
import { RATE } from "../../test/render.js";
import { AGE, amplitudeOf, playBoth } from "../../test/side-by-side.js";

const ORGAN = { oscillator: { type: "sine" }, envelope: { attack: 0.005, sustain: 1, release: 0.02 } };
const organ = (options) => (library) => new library.PolySynth(Tone.Synth, structuredClone({ ...ORGAN, ...options }));

/** By the first cell of its row: what is played, the times at which 375 Hz is measured, and what ours and Tone's give. */
const DIFFERENCES = {
  "A note whose time has passed": {
    steps: [[0, (synth) => synth.triggerAttackRelease(375, 0.2, 0.1)]],
    times: [0.1, 0.3],
    heard: [
      [1, 0],
      [0, 0],
    ],
  },
  "Several overdue notes at once": {
    steps: [[0, (synth) => synth.triggerAttackRelease(375, 2, AGE - 0.4).triggerAttackRelease(750, 2, AGE - 0.2)]],
    times: [0.1],
    heard: [[0], [1]],
  },
  "A release timed before its note's start": {
    steps: [
      [0, (synth) => synth.triggerAttack(375)],
      [0.2, (synth) => synth.releaseAll(0)],
    ],
    make: organ({ envelope: { ...ORGAN.envelope, release: 0.2, releaseCurve: "linear" } }),
    times: [0.28, 0.44],
    heard: [
      [0.5, 0],
      [0, 0],
    ],
  },
  "`triggerRelease` of a pitch that is held twice": {
    steps: [
      [0, (synth) => synth.triggerAttack([375, 375], "+0", 0.5)],
      [0.2, (synth) => synth.triggerRelease(375)],
    ],
    times: [0.1, 0.3],
    heard: [
      [1, 0],
      [1, 0.5],
    ],
  },
  "A key and a sequence on one pitch": {
    steps: [[0, (synth) => synth.triggerAttack(375, "+0", 0.2).triggerAttackRelease(375, 0.2, "+0", 0.7)]],
    times: [0.3],
    heard: [[0.2], [0.7]],
  },
  "A note struck in Hz and let go by name": {
    steps: [
      [0, (synth) => synth.triggerAttack(375)],
      [0.2, (synth) => synth.triggerRelease("F#4")],
    ],
    times: [0.3],
    heard: [[0], [1]],
  },
  "`releaseAll` timed after a note that is still to come": {
    steps: [[0, (synth) => synth.triggerAttack(375, "+0.05").releaseAll("+0.2")]],
    times: [0.1, 0.3],
    heard: [
      [1, 0],
      [1, 1],
    ],
  },
  "`releaseAll` on a note that is dying away": {
    steps: [
      [0, (synth) => synth.triggerAttackRelease(375, 0.02)],
      [0.22, (synth) => synth.releaseAll()],
    ],
    make: organ({ envelope: { ...ORGAN.envelope, release: 0.4, releaseCurve: "linear" } }),
    times: [0.36],
    heard: [[0.1], [0.3]],
  },
  "A note past `maxPolyphony`": {
    steps: [[0, (synth) => ((synth.maxPolyphony = 1), synth.triggerAttack(750).triggerAttack(375, "+0.1"))]],
    times: [0.2],
    heard: [[1], [0]],
  },
  "A note on a voice that has played before": {
    steps: [
      [0, (synth) => synth.triggerAttackRelease(750, 0.1)],
      [0.3, (synth) => synth.set({ filterEnvelope: { attack: 900 } }).triggerAttack(375)],
    ],
    make: (library) =>
      new library.PolySynth(Tone.MonoSynth, {
        ...structuredClone(ORGAN),
        filterEnvelope: { attack: 0, sustain: 1, release: 900, releaseCurve: "linear", baseFrequency: 20, octaves: 9 },
      }),
    times: [0.4],
    heard: [[0], [1]],
  },
};

test("the manual's table has just these rows", () => {
  const [table] = /(?<=## Notes that play differently[^|]*)(\|.*\n)+/.exec(manual.replaceAll("\r", ""));
  const rows = table.trim().split("\n").slice(2);
  expect(rows.map((row) => row.split("|")[1].trim())).toEqual(Object.keys(DIFFERENCES));
});

test.each(Object.entries(DIFFERENCES))("%s", async (_, { make = organ(), steps, times, heard }) => {
  const pair = await playBoth(0.5, make, steps);
  const level = (samples, time) => amplitudeOf(samples.subarray(time * RATE, (time + 0.04) * RATE), 375);
  expect(pair.map((samples) => times.map((time) => Math.round(10 * level(samples, time)) / 10))).toEqual(heard);
});
