import { Subject } from "rxjs";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { live } from "../../test/render.js";
import { MonoSynth, PolySynth } from "../index.js";
import { modulate, playNotes } from "./index.js";

test("values keep their order across a suspend", () =>
  live(async (context) => {
    const [signal, source] = [new Tone.Signal(0), new Subject()];
    modulate(signal, source);
    for (let value = 1; value < 20; value += 2) {
      source.next(value);
      await context.rawContext.suspend();
      source.next(value + 1);
      await context.resume();
      expect(signal.getValueAtTime(Tone.immediate() + 1)).toBe(value + 1);
    }
  }));

test.each([
  ["ours", PolySynth],
  ["Tone's", Tone.PolySynth],
])("a note on %s sounds whatever the lookAhead, until it is unsubscribed", (_, Poly) =>
  live(async (context) => {
    context.lookAhead = 60;
    const [waveform, notes] = [new Tone.Waveform(256), new Subject()];
    const synth = new Poly(Tone.Synth, { envelope: { release: 0.01 } }).connect(waveform);
    const level = () => Math.max(...waveform.getValue());
    const playing = playNotes(synth, notes);
    notes.next({ on: true, note: 69, velocity: 1 });
    await expect.poll(level).toBeGreaterThan(0.1);
    playing.unsubscribe();
    await expect.poll(level).toBeLessThan(1e-4);
  }),
);

test("a MonoSynth's waveform and exponent wait for their time", () =>
  live(async () => {
    const [synth, time] = [new MonoSynth(), Tone.now() + 0.5];
    const value = { oscillator: { type: "triangle" }, filterEnvelope: { exponent: 1 } };
    modulate(synth, [{ value, time }]);
    await expect.poll(() => synth.get()).toMatchObject(value);
    expect(Tone.now()).toBeGreaterThan(time - 0.01);
  }));

test.each([
  ["our MonoSynth", MonoSynth],
  ["a Synth", Tone.Synth],
  ["an FMSynth", Tone.FMSynth],
])("a key on %s follows a note that a sequence has scheduled ahead of it", (_, Synth) =>
  live(async (context) => {
    context.lookAhead = 0.5;
    const [synth, notes, errors] = [new Synth(), new Subject(), []];
    playNotes(synth, notes, { onError: (error) => errors.push(error) });
    synth.triggerAttackRelease("C2", 0.1, Tone.now());
    notes.next({ on: true, note: 69, velocity: 1 });
    expect(errors).toEqual([]);
    expect(synth.frequency.getValueAtTime("+5")).toBe(440);
    expect(synth.getLevelAtTime("+5")).toBeCloseTo(synth.envelope.sustain);
    notes.next({ on: false, note: 69, velocity: 0 });
    expect(synth.getLevelAtTime("+5")).toBe(0);
  }),
);
