// What only a live context has: a look-ahead, a page that freezes, and a synth that is not run while it is disconnected.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { startTape } from "../../../../../tools/test/tape.js";
import { peak } from "../../../test/measure.js";
import { GATE } from "../../../test/patches.js";
import { live } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { ModularSynth, PluckSynth, PolySynth, preload } from "../../index.js";

const sine = (envelope, mode) => ({ oscillator: { type: "sine" }, envelope, mode });

/** Runs `body` once the worklet has loaded. */
const withTape = (body) =>
  live(async (context) => {
    await preload();
    await body(await startTape(context), context);
  });

test("notes that were played while a synth was disconnected are over when it is connected", () =>
  withTape(async (tape, context) => {
    const organ = new PolySynth(Tone.Synth, sine({ attack: 0, sustain: 1, release: 0.2 }));
    const strings = [0, 1].map(() => new PolySynth(PluckSynth, { resonance: 0.5 }));
    const synths = [organ, ...strings];
    for (const synth of synths) synth.connect(tape.input);
    await tape.reach(context.now() + 0.2);
    for (const synth of synths) synth.disconnect();
    const chord = Array.from({ length: 16 }, (_, i) => 400 + 50 * i);
    const time = context.now() + 0.05;
    for (const synth of synths) synth.triggerAttack(chord, time);
    for (const synth of [organ, strings[0]]) synth.triggerRelease(chord, time + 0.05);
    organ.triggerAttack(200, time, 0.5);
    await tape.reach(time + 0.5);
    for (const synth of synths) synth.connect(tape.input);
    // Only the organ's held note is left.
    expect(peak(await tape.take(time, context.now() + 0.2))).toBeCloseTo(0.5, 2);
  }));

test("a note that is held on a string and an oscillator sounds once its synth is connected", () =>
  withTape(async (tape, context) => {
    const modules = { string: { kind: "string" }, sine: { kind: "oscillator" } };
    const synth = new ModularSynth({
      modules,
      cables: { "string -> output": 1, "sine -> output": 0.5 },
      envelope: GATE,
    });
    synth.connect(tape.input);
    await tape.reach(context.now() + 0.1);
    synth.disconnect().triggerAttack(400);
    await tape.reach(context.now() + 0.3);
    synth.connect(tape.input);
    expect(peak(await tape.take(context.now() + 0.3, context.now() + 0.4))).toBeCloseTo(0.5, 2);
  }));

test("a line that was scheduled plays on while the page is frozen", () =>
  withTape(async (tape, context) => {
    const poly = new PolySynth(Tone.Synth, sine({ attack: 0.002, sustain: 1 }, "mono")).connect(tape.input);
    await tape.reach(context.now() + 0.2);
    const start = context.now() + 0.4;
    const line = [400, 600, 800];
    line.forEach((hz, i) => poly.triggerAttackRelease(hz, 0.15, start + 0.15 * i));
    // Firefox's clock does not move within a task, so the freeze is timed by the wall.
    for (const end = performance.now() + 1000; performance.now() < end;);
    const takes = await Promise.all(line.map((_, i) => tape.take(start + 0.15 * i + 0.03, start + 0.15 * i + 0.13)));
    expect(takes.map((take, i) => amplitudeOf(take, line[i], context.sampleRate).toFixed(1))).toEqual([
      "1.0",
      "1.0",
      "1.0",
    ]);
  }));

test("with a long look-ahead, no slide of a sequence is struck again", () =>
  withTape(async (tape, context) => {
    context.lookAhead = 0.6;
    let strikes = 0;
    class Counted extends Tone.Synth {
      triggerAttack(...args) {
        strikes++;
        return super.triggerAttack(...args);
      }
    }
    const options = () => sine({ attack: 0.002, decay: 0.02, sustain: 0.2, release: 0.01 }, "legato");
    const synths = [new PolySynth(Tone.Synth, options()).connect(tape.input), new PolySynth(Counted, options())];
    const times = [];
    await new Promise((resolve) => {
      const slide = (time) => {
        if (times.push(time) === 40) resolve();
        for (const synth of synths) synth.triggerAttackRelease(400 + 100 * (times.length % 2), 0.04, time);
      };
      new Tone.Loop(slide, "64n").start(0);
      context.transport.start();
    });
    expect(peak(await tape.take(times[0] + 0.1, times[39]))).toBeCloseTo(0.2, 1);
    expect(strikes).toBe(1);
  }));
