// Notes that end as they start, and notes that are cut off.
import { tap } from "rxjs";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { decibels, maxDifference, peak } from "../../test/measure.js";
import { Port } from "../../test/midi.js";
import { at, RATE, render, renderApart, sine } from "../../test/render.js";
import { amplitudeOf } from "../../test/side-by-side.js";
import { MonoSynth, PolySynth } from "../index.js";
import { fromMidiNotes, fromMpe, playNotes } from "./index.js";

const [on, off] = [0x90, 0x80].map((status) => (note, channel = 0) => [status + channel, note, 127]);
const ALL_SOUND_OFF = [0xb0, 120, 0];
const span = (samples, from, to) => samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
const envelope = () => ({ attack: 0.01, sustain: 1, release: 3 });
const voice = () => ({ oscillator: { type: "sine" }, envelope: envelope() });

/** Each step is a time and the messages that arrive then. */
function hear(make, steps, source = fromMidiNotes) {
  return render(0.7, () => {
    const port = new Port();
    // An event's time allows for how long it took to arrive, which varies.
    playNotes(make().toDestination(), source(port).pipe(tap((event) => delete event.time)));
    for (const [time, ...messages] of steps) at(time, () => port.send(...messages));
  });
}

const OUR_POLY = ["our PolySynth", () => new PolySynth(Tone.Synth, voice())];
const TONES_POLY = ["Tone's PolySynth", () => new Tone.PolySynth(Tone.Synth, voice())];
const sample = () => new Tone.ToneAudioBuffer().fromArray(sine(440, 2));

describe.each([
  OUR_POLY,
  ["our PolySynth in its legato mode", () => new PolySynth(Tone.Synth, { ...voice(), mode: "legato" })],
  ["our PolySynth with a class's own voices", () => new PolySynth(class extends Tone.Synth {}, voice())],
  ["our MonoSynth", () => new MonoSynth({ ...voice(), filterEnvelope: { baseFrequency: 5000 } })],
  TONES_POLY,
  ["a Synth", () => new Tone.Synth(voice())],
  ["a DuoSynth", () => new Tone.DuoSynth({ voice0: voice(), voice1: voice() })],
  ["a NoiseSynth", () => new Tone.NoiseSynth({ envelope: envelope() })],
  ["a Sampler", () => new Tone.Sampler({ urls: { A4: sample() }, attack: 0.01, release: 3 })],
])("on %s", (_, make) => {
  test("a note-on and a note-off at one instant are as loud as a short note, and end", async () => {
    const hit = await hear(make, [[0.1, on(69), off(69)]]);
    const short = await hear(make, [
      [0.1, on(69)],
      [0.13, off(69)],
    ]);
    expect(Math.abs(decibels(peak(hit) / peak(short)))).toBeLessThan(1);
    expect(peak(span(hit, 0.65, 0.7))).toBeLessThan(peak(hit) / 2);
  });

  test.each([
    ["held", []],
    ["dying away", [off(69), off(76)]],
    ["held or dying away", [off(69)]],
  ])("All Sound Off cuts off notes that are %s, and the next note has its release", async (_, ends) => {
    const output = await hear(make, [
      [0.05, on(69), on(76)],
      [0.15, ...ends],
      [0.2, ALL_SOUND_OFF],
      [0.4, on(69)],
      [0.5, off(69)],
    ]);
    expect(peak(span(output, 0.18, 0.2))).toBeGreaterThan(0.02);
    expect(peak(span(output, 0.22, 0.4))).toBeLessThan(1e-5);
    expect(peak(span(output, 0.55, 0.6))).toBeGreaterThan(0.02);
  });
});

describe.each([OUR_POLY, TONES_POLY])("on %s", (_, make) => {
  test.each([fromMidiNotes, fromMpe])("All Sound Off leaves the notes of other channels", async (source) => {
    const steps = [
      [0.05, on(69, 1), on(81, 2)],
      [0.2, [0xb1, 120, 0]],
    ];
    const after = span(await hear(make, steps, source), 0.25, 0.35);
    expect([440, 880].map((hz) => amplitudeOf(after, hz))).toEqual([expect.closeTo(0), expect.closeTo(1)]);
  });
});

test.each(["poly", "mono"])("in the %s mode, each way to give a note no length plays 30 ms of it", async (mode) => {
  const [expected, ...hits] = await renderApart(0.3, 4, () =>
    [
      (poly) => poly.triggerAttackRelease("A4", 0.03, 0.1),
      (poly) => poly.triggerAttackRelease("A4", 0, 0.1),
      (poly) => poly.triggerAttack("A4", 0.1).triggerRelease("A4", 0.1),
      (poly) => (poly.play("A4", 0.1).release(0.1), poly),
    ].map((play) => play(new PolySynth(Tone.Synth, { ...voice(), mode }))),
  );
  expect(peak(expected)).toBeCloseTo(1);
  for (const hit of hits) expect(maxDifference(hit, expected)).toBeLessThan(1e-3);
});

test("releaseAll at the instant of an attack makes no hit", async () => {
  const output = await render(0.2, () => new PolySynth().toDestination().triggerAttack("A4", 0.1).releaseAll(0.1));
  expect(peak(output)).toBe(0);
});
