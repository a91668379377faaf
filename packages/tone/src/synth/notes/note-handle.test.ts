import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { decibels, energyAbove, errorLevel, peak, rms } from "../../../test/measure.js";
import { pitchOf } from "../../../test/pitch.js";
import { at, RATE, render } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { PolySynth } from "../../index.js";

const AGE = 0.4;
const envelope = { attack: 0.002, sustain: 1, release: 0.01 };
const SINE = { oscillator: { type: "sine" }, envelope };
const filterAt = (baseFrequency) => ({ filterEnvelope: { baseFrequency, octaves: 0 } });
class OwnSynth extends Tone.Synth {}
class OwnMonoSynth extends Tone.MonoSynth {}
const duoVoice = { ...SINE, ...filterAt(8000) };

/** Each plays a sine. The last three play through their own voices. */
const VOICES = [
  ["Synth", Tone.Synth, SINE],
  ["MonoSynth", Tone.MonoSynth, { ...SINE, ...filterAt(8000) }],
  ["FMSynth", Tone.FMSynth, { ...SINE, modulationIndex: 0 }],
  ["AMSynth", Tone.AMSynth, { ...SINE, modulation: { volume: -Infinity } }],
  ["a subclass", OwnSynth, SINE],
  ["MembraneSynth", Tone.MembraneSynth, { ...SINE, pitchDecay: 0.001, octaves: 1 }],
  ["DuoSynth", Tone.DuoSynth, { vibratoAmount: 0, harmonicity: 1, voice0: duoVoice, voice1: duoVoice }],
];

/** Plays from a clock that is past 0, and returns what follows. */
async function hear(seconds, voice, options, play) {
  const output = await render(AGE + seconds, (context) => {
    const poly = new PolySynth(voice, structuredClone(options)).toDestination();
    at(AGE - 0.05, () => play(poly, context));
  });
  return output.subarray(AGE * RATE);
}
const span = (samples, from, to) => samples.subarray(from * RATE, to * RATE);
const centsOff = (samples, hz, time) => Math.abs(1200 * Math.log2(pitchOf(samples, hz, time) / hz));
const levelAt = (samples, hz, time) => decibels(amplitudeOf(span(samples, time, time + 0.1), hz));

describe.each(VOICES)("on %s", (_, voice, options) => {
  test("one note of a chord bends, glides and swells, and the other stays still", async () => {
    const output = await hear(1.2, voice, options, (poly) => {
      poly.play(3000, AGE);
      poly
        .play("A4", AGE)
        .set({ detune: 200 }, AGE + 0.2)
        .rampTo({ frequency: "A5" }, "16n", AGE + 0.4)
        .set({ volume: -6 }, AGE + 0.8)
        .release(AGE + 1);
    });
    const bent = 2 ** (200 / 1200);
    expect(centsOff(output, 440, 0.1)).toBeLessThan(1);
    expect(centsOff(output, 440 * bent, 0.3)).toBeLessThan(1);
    expect(centsOff(output, 880 * bent, 0.53)).toBeLessThan(1);
    expect(levelAt(output, 880 * bent, 0.85) - levelAt(output, 880 * bent, 0.6)).toBeCloseTo(-6, 1);
    expect(levelAt(output, 880 * bent, 1.05)).toBeLessThan(-70);
    for (const time of [0.3, 0.6, 1.05])
      expect(levelAt(output, 3000, time)).toBeCloseTo(levelAt(output, 3000, 0.05), 1);
  });

  test("sixty changes a second leave under -90 dB of zipper", async () => {
    const output = await hear(1, voice, options, (poly) => {
      const note = poly.play(500, AGE);
      for (let i = 0; i < 60; i++)
        note.set({ detune: 200 * Math.sin(i / 5), volume: -6 + 6 * Math.cos(i / 4) }, AGE + i / 60);
    });
    expect(energyAbove(output, 3500)).toBeLessThan(-90);
  });
});

test.each([Tone.MonoSynth, OwnMonoSynth])("a note closes its own filter, on a %o", async (voice) => {
  const options = { ...SINE, ...filterAt(4000), filter: { rolloff: -12, Q: 6 } };
  const output = await hear(0.5, voice, options, (poly) => {
    poly.play(1500, AGE);
    poly.play(2000, AGE).set({ cutoff: -1200 }, AGE + 0.2);
  });
  const moved = await hear(0.2, voice, { ...options, ...filterAt(2000) }, (poly) => poly.play(2000, AGE));
  expect(levelAt(output, 2000, 0.3)).toBeCloseTo(levelAt(moved, 2000, 0.05), 1);
  expect(Math.abs(levelAt(output, 2000, 0.3) - levelAt(output, 2000, 0.05))).toBeGreaterThan(3);
  expect(levelAt(output, 1500, 0.3)).toBeCloseTo(levelAt(output, 1500, 0.05), 1);
});

test("two notes of one pitch are told apart", async () => {
  const output = await hear(0.6, Tone.Synth, SINE, (poly) => {
    poly.play(440, AGE, 0.5).release(AGE + 0.4);
    poly.play(440, AGE, 0.25).set({ detune: 1200 }, AGE + 0.1);
  });
  const amplitudes = (time) => [440, 880].map((hz) => amplitudeOf(span(output, time, time + 0.1), hz).toFixed(2));
  expect([amplitudes(0.2), amplitudes(0.45)]).toEqual([
    ["0.50", "0.25"],
    ["0.00", "0.25"],
  ]);
});

test("a change acts from its very sample, and one at the note's start is not smoothed", async () => {
  const play = (act) => hear(0.1, Tone.Synth, SINE, (poly) => act(poly.play(440, AGE)));
  const [plain, changed] = [await play(() => 0), await play((note) => note.set({ volume: -60 }, AGE + 1001 / RATE))];
  expect(changed.findIndex((sample, i) => sample !== plain[i])).toBe(1001);
  const octave = await hear(0.1, Tone.Synth, SINE, (poly) => poly.play(880, AGE));
  expect(errorLevel(await play((note) => note.set({ detune: 1200 }, 0)), octave)).toBeLessThan(-50);
});

test("under sync, its times are the Transport's, on every pass of a loop", async () => {
  const output = await hear(1, Tone.Synth, SINE, (poly, { transport }) => {
    poly.sync().play(440, "0:0:1").set({ detune: 1200 }, "0:0:2").release("0:0:3");
    transport.set({ loop: true, loopEnd: "4n" }).start(AGE);
  });
  for (const pass of [0, 0.5]) {
    const heard = [0.01, 0.14, 0.27, 0.39].map((time) =>
      [440, 880].find((hz) => levelAt(output, hz, pass + time) > -20),
    );
    expect(heard).toEqual([undefined, 440, 880, undefined]);
  }
});

test("releaseAll ends it, and a stolen note's handle does nothing", async () => {
  const output = await hear(0.6, Tone.Synth, { ...SINE, maxPolyphony: 1 }, (poly) => {
    const stolen = poly.play(440, AGE);
    poly.play(1000, AGE + 0.1);
    stolen.set({ detune: 700 }, AGE + 0.2).release(AGE + 0.2);
    poly.releaseAll(AGE + 0.4);
  });
  expect(levelAt(output, 1000, 0.28)).toBeCloseTo(0, 1);
  expect(peak(span(output, 0.45, 0.6))).toBe(0);
});

test("a bad value throws, names what is allowed, and leaves the note playing", async () => {
  const output = await hear(0.2, Tone.Synth, SINE, (poly) => {
    const note = poly.play(440, AGE);
    expect(() => note.set({ volume: -60, detune: NaN })).toThrow(
      /detune must be a number from -12000 to 12000; got NaN/,
    );
    expect(() => note.set({ frequency: "H9" })).toThrow(/frequency must be a number of Hz above 0.*got "H9"/);
    expect(() => note.set({ volume: Infinity })).toThrow(/volume must be decibels up to 60/);
    expect(() => note.set({ volume: -60, pressure: 2 })).toThrow(/pressure must be a number from 0 to 1; got 2/);
    expect(() => note.set({ timbre: -1 })).toThrow(/timbre must be a number from 0 to 1; got -1/);
    expect(() => note.set({ pan: 3 })).toThrow(/pan must be a number from -1 to 1; got 3/);
    expect(() => note.rampTo({ volume: -60 }, -1)).toThrow(/rampTime must be a time from 0 up; got -1/);
    expect(() => note.release("soon")).toThrow(/time must be/);
    expect(() => poly.play(["C4", "E4"])).toThrow(/note must be one note/);
    expect(() => poly.set({ mode: "duo" })).toThrow(/mode must be one of "poly", "mono", "legato"; got "duo"/);
  });
  expect(rms(output, 0.1)).toBeCloseTo(Math.SQRT1_2, 2);
});
