import * as Tone from "tone";
import { expect, test } from "vitest";
import { startTape } from "../../../../../tools/test/tape.js";
import { peak } from "../../../test/measure.js";
import { pitchOf } from "../../../test/pitch.js";
import { live, RATE } from "../../../test/render.js";
import { PolySynth } from "../../index.js";

const SINE = { oscillator: { type: "sine" }, envelope: { attack: 0.002, sustain: 1, release: 0.01 } };

/** Tone 15.1 ignores the sampleRate option, so the context may have another rate. */
const pitchIn = ({ sampleRate }, samples, hz) => (pitchOf(samples, (hz * RATE) / sampleRate) * sampleRate) / RATE;

test("a note that is played before the worklet has loaded bends, and so does one after", () =>
  live(async (context) => {
    const tape = await startTape(context);
    const poly = new PolySynth(Tone.Synth, SINE).connect(tape.input);
    for (const hz of [440, 600]) {
      const note = poly.play(hz, context.currentTime);
      await poly.ready;
      const time = context.now() + 0.3;
      note.set({ detune: 1200 }, time).release(time + 0.3);
      expect(pitchIn(context, await tape.take(time + 0.1, time + 0.2), 2 * hz)).toBeCloseTo(2 * hz, 0);
      expect(peak(await tape.take(time + 0.4, time + 0.45))).toBeLessThan(1e-4);
    }
  }));

test("a legato line that starts before the worklet has loaded leaves nothing sounding", () =>
  live(async (context) => {
    const tape = await startTape(context);
    const poly = new PolySynth(Tone.Synth, { ...SINE, mode: "legato", portamento: 0.02 }).connect(tape.input);
    const low = poly.play(400, context.currentTime);
    await poly.ready;
    const time = context.now() + 0.3;
    poly.triggerAttackRelease(800, 0.5, time);
    low.release(time + 1);
    expect(pitchIn(context, await tape.take(time + 0.3, time + 0.4), 800)).toBeCloseTo(800, 0);
    expect(pitchIn(context, await tape.take(time + 0.8, time + 0.9), 400)).toBeCloseTo(400, 0);
    expect(peak(await tape.take(time + 1.3, time + 1.35))).toBeLessThan(1e-4);
  }));
