import fc from "fast-check";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { peak } from "../../../test/measure.js";
import { pitchOf } from "../../../test/pitch.js";
import { at, RATE, render } from "../../../test/render.js";
import { amplitudeOf, forAllScores } from "../../../test/side-by-side.js";
import { PolySynth } from "../../index.js";

const AGE = 0.4;
class OwnSynth extends Tone.Synth {}
const span = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));

describe.each([
  ["the worklet's voices", Tone.Synth],
  ["a class's own voices", OwnSynth],
])("with %s", (_, voice) => {
  /** Each note is a pitch, a start and an end. */
  async function hear(seconds, options, notes, before = () => undefined) {
    const envelope = { attack: 0.005, decay: 0.05, sustain: 0.5, release: 0.02, decayCurve: "linear" };
    const output = await render(AGE + seconds, (context) => {
      const poly = new PolySynth(voice, { oscillator: { type: "sine" }, envelope, ...options }).toDestination();
      before(context);
      at(AGE - 0.05, () => {
        for (const [hz, from, to] of notes) poly.triggerAttack(hz, AGE + from).triggerRelease(hz, AGE + to);
      });
    });
    return output.subarray(AGE * RATE);
  }
  const sounding = (output, time) =>
    [400, 800, 1600].filter((hz) => amplitudeOf(span(output, time, time + 0.05), hz) > 0.02);
  // The later key is asked for first.
  const OVERLAP = [
    [800, 0.2, 0.5],
    [400, 0, 0.8],
  ];

  test.each(["mono", "legato"])("%s plays the newest key, and returns to one that is held", async (mode) => {
    const output = await hear(1, { mode }, OVERLAP);
    expect([0.1, 0.3, 0.6, 0.9].map((time) => sounding(output, time))).toEqual([[400], [800], [400], []]);
  });

  test("mono starts the envelope again, and legato does not", async () => {
    const peakOf = async (mode) => peak(span(await hear(0.3, { mode }, OVERLAP), 0.2, 0.25));
    expect(await peakOf("mono")).toBeGreaterThan(0.95);
    expect(await peakOf("legato")).toBeCloseTo(0.5, 2);
  });

  test("a glide is even in pitch, and its time follows the tempo", async () => {
    const slow = ({ transport }) => void (transport.bpm.value = 150);
    const output = await hear(0.5, { mode: "legato", portamento: "8n" }, OVERLAP, slow);
    // In an exponential glide of an octave over 0.2 s, there are so many cycles.
    const cycles = span(output, 0.2, 0.4).filter((x, i, all) => x > 0 && all[i - 1] <= 0).length;
    expect(Math.abs(cycles - (400 * 0.2) / Math.LN2)).toBeLessThan(1.1);
    expect(pitchOf(output, 800, 0.405)).toBeCloseTo(800, 0);
  });

  test.each([
    ["mono", []],
    ["legato", [1600]],
    ["poly", [1600]],
  ])("after a gap, or a note that ends as the next starts, only mono glides: %s", async (mode, expected) => {
    for (const end of [0.1, 0.2]) {
      const output = await hear(0.4, { mode, portamento: 1 }, [
        [200, 0, end],
        [1600, 0.2, 0.4],
      ]);
      expect(sounding(output, 0.24)).toEqual(expected);
    }
  });

  test("no order of overlapping keys hangs a note or clicks", () => {
    const time = fc.integer({ min: 0, max: 12 }).map((n) => n * 0.0213);
    const note = fc.tuple(fc.constantFrom(200, 250, 300, 400), time, time).map(([hz, a, b]) => [hz, a, a + b]);
    const options = fc.record({ mode: fc.constantFrom("mono", "legato"), portamento: fc.constantFrom(0, 0.03) });
    return forAllScores(
      15,
      fc.tuple(options, fc.array(note, { minLength: 2, maxLength: 7 })),
      async ([given, notes]) => {
        const output = await hear(0.65, given, notes);
        expect(peak(span(output, 0.6, 0.65))).toBeLessThan(1e-4);
        // The steepest step of a 400 Hz sine is 0.052, and the attack adds 0.005.
        expect(peak(output.subarray(1).map((x, i) => x - output[i]))).toBeLessThan(0.06);
      },
    );
  });
});

test("a key that is returned to keeps its own bend", async () => {
  const output = await render(0.6, () => {
    const poly = new PolySynth({ mode: "legato", oscillator: { type: "sine" }, envelope: { sustain: 1 } });
    poly.toDestination().play(400, 0).set({ detune: 1200 }, 0.1);
    poly.play(1000, 0.2).release(0.4);
  });
  expect([pitchOf(output, 1000, 0.3), pitchOf(output, 800, 0.5)].map(Math.round)).toEqual([1000, 800]);
});
