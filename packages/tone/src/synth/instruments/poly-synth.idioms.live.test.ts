// What only a live context has: a look-ahead, and a clock that runs on while the page is busy.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { startTape } from "../../../../../tools/test/tape.js";
import { peak } from "../../../test/measure.js";
import { live } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { PolySynth, preload } from "../../index.js";

const ORGAN = { oscillator: { type: "sine" }, envelope: { attack: 0.005, sustain: 1, release: 0.02 } };

/** Runs `body` with a synth that plays in its worklet, and a tape of it. */
const withSynth = (body) =>
  live(async (context) => {
    await preload();
    const synth = new PolySynth(Tone.Synth, ORGAN);
    const tape = await startTape(context);
    await body(synth.connect(tape.input), tape, context);
  });

test("a note ends on a release that is timed before its start, or long after a start in the past", () =>
  withSynth(async (synth, tape, context) => {
    context.lookAhead = 0.4;
    const ends = [() => synth.releaseAll(0), () => synth.triggerRelease("C4", Tone.immediate())];
    for (const [start, end] of [...ends.map((each) => [undefined, each]), [0, () => synth.triggerRelease("C4")]]) {
      const from = Tone.immediate();
      synth.triggerAttack("C4", start);
      await tape.reach(from + 0.04);
      end();
      const over = Tone.now() + 0.2;
      expect(peak(await tape.take(from, over))).toBeGreaterThan(0.5);
      expect(peak(await tape.take(over, over + 0.05))).toBe(0);
    }
  }));

test("notes within the look-ahead get the settings that came before them", () =>
  withSynth(async (synth, tape, context) => {
    context.lookAhead = 2;
    const [start, steps] = [Tone.immediate() + 0.6, [0.2, 0.8, 0.4, 0.6]];
    steps.forEach((sustain, i) =>
      synth.set({ envelope: { sustain, decay: 0.01 } }).triggerAttackRelease(800, 0.1, start + i / 8),
    );
    const takes = await Promise.all(steps.map((_, i) => tape.take(start + i / 8 + 0.02, start + i / 8 + 0.1)));
    expect(takes.map((take) => Number(amplitudeOf(take, 800, context.sampleRate).toFixed(2)))).toEqual(steps);
  }));

test("after the page has stalled under sixteenth notes, they do not all sound at once", () =>
  withSynth(async (synth, tape, { transport }) => {
    new Tone.Loop((time) => synth.triggerAttackRelease(800, "32n", time), "16n").start(0);
    transport.start();
    await tape.reach(Tone.now() + 0.1);
    // Firefox's clock does not move within a task, so the stall itself is timed by the wall.
    for (const end = performance.now() + 1500; performance.now() < end;);
    await new Promise((resolve) => transport.scheduleOnce(resolve, "+0.4"));
    const level = peak(await tape.take(0, Tone.now()));
    expect(level).toBeGreaterThan(0.9);
    // The latest overdue note may meet the next one.
    expect(level).toBeLessThan(2.1);
  }));
