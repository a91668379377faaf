import { Subject } from "rxjs";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { Access, Port } from "../../test/midi.js";
import { collect } from "../../test/page.js";
import { RATE, render } from "../../test/render.js";
import { MonoSynth, PolySynth } from "../index.js";
import { fromMidiCC, fromMidiNotes, fromMidiPitchBend, mapRange, modulate, playNotes } from "./index.js";

const brief = (events) => events.map(({ on, note }) => `${on ? "+" : "-"}${note}`).join(" ");
const [on, off] = [0x90, 0x80].map((status) => (note, channel = 0) => [status + channel, note, 100]);
const cc = (number, value = 0) => [0xb0, number, value];

test("a MIDIAccess gives every input, those plugged in later or again too, and each message once", () => {
  const access = new Access();
  const first = access.plug(new Port());
  const values = collect(fromMidiCC(access, 74));
  const second = access.plug(new Port());
  first.send(cc(74, 127));
  second.send(cc(74, 0));
  access.plug(first, "disconnected");
  access.plug(first).send(cc(74, 127), [0xb0, 74], [0xf0, 74, 1, 0xf7]);
  expect(values).toEqual([1, 0, 1]);
});

describe("fromMidiNotes", () => {
  test.each([
    ["a velocity of 0 is an end", [on(60), [0x90, 60, 0], off(60), off(61)], "+60 -60"],
    [
      "the pedal holds notes",
      [on(60), cc(64, 64), off(60), on(62), cc(1, 5), on(64), off(64), cc(64, 63)],
      "+60 +62 +64 -60 -64",
    ],
    ["a held note that is struck again ends first", [cc(64, 127), on(60), off(60), on(60), cc(64)], "+60 -60 +60"],
    [
      "sostenuto holds only the keys that were down",
      [on(60), cc(66, 127), on(62), off(60), off(62), cc(66, 127), on(64), cc(66)],
      "+60 +62 -62 +64 -60",
    ],
    ["each channel has its own pedal", [cc(64, 127), on(60, 1), off(60, 1)], "+60 -60"],
    ["all notes off is for one channel", [on(60), on(62, 1), cc(123)], "+60 +62 -60"],
    ["all notes off waits for the pedal", [cc(64, 127), on(60), cc(123), on(62), cc(64)], "+60 +62 -60"],
    ["a change of mode is all notes off", [on(60), cc(122), on(62), cc(126)], "+60 +62 -60 -62"],
    ["all sound off does not wait", [cc(64, 127), on(60), cc(120)], "+60 -60"],
    ["reset all controllers lifts the pedal", [cc(64, 127), on(60), off(60), on(62), cc(121)], "+60 +62 -60"],
    ["system reset ends all", [on(60), on(62, 9), [0xf8], [0xfe], [0xa0, 60, 0], [0xff]], "+60 +62 -60 -62"],
  ])("%s", (_, messages, expected) => {
    const port = new Port();
    const events = collect(fromMidiNotes(port));
    port.send(...messages);
    expect(brief(events)).toBe(expected);
  });

  test("gives velocity, channel and time, and ends the notes of a device that is unplugged", () => {
    const access = new Access();
    const [first, second] = [access.plug(new Port()), access.plug(new Port())];
    const events = collect(fromMidiNotes(access, 3));
    first.send([0xb2, 64, 127], [0x92, 60, 127], on(61));
    second.send(on(62, 2));
    access.plug(first, "disconnected");
    expect(brief(events)).toBe("+60 +62 -60");
    expect(events[0]).toEqual({
      on: true,
      note: 60,
      velocity: 1,
      channel: 3,
      time: expect.closeTo(Tone.immediate(), 0),
    });
  });
});

test("the pitch wheel spans -1 to 1, rests on 0, and returns there when reset or unplugged", () => {
  const access = new Access();
  const port = access.plug(new Port());
  const bends = collect(fromMidiPitchBend(access));
  port.send([0xe0, 0, 0], [0xe0, 0, 64], cc(121), [0xe0, 127, 127], cc(121), [0xe0, 1, 32]);
  access.plug(port, "disconnected");
  expect(bends).toEqual([-1, 0, 1, 0, -4095 / 8192, 0]);
});

test("reset all controllers returns those of RP-015 to rest, on its own channel, and leaves the others", () => {
  const port = new Port();
  const numbers = [1, 11, 64, 67, 101, 7, 10, 74];
  const values = numbers.map((number) => collect(fromMidiCC(port, number)));
  port.send(...numbers.map((number) => cc(number, 64)), [0xb1, 121, 0]);
  expect(values.flat()).toHaveLength(numbers.length);
  port.send(cc(121));
  expect(values.map((list) => list.slice(1))).toEqual([[0], [1], [0], [0], [1], [], [], []]);
});

const span = (samples, from, to) => samples.subarray(from * RATE, to * RATE);
const peak = (samples) => samples.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
const pitch = (samples) => (samples.filter((x, i) => x > 0 && samples[i - 1] <= 0).length * RATE) / samples.length;
const envelope = { attack: 0.001, sustain: 1, release: 0.01 };
const voice = { oscillator: { type: "sine" }, envelope };
const note = (on, note, time) => ({ on, note, velocity: 1, time });

describe("playNotes", () => {
  const tone = () =>
    new Tone.ToneAudioBuffer().fromArray(Float32Array.from({ length: RATE }, (_, i) => Math.sin(i / 9)));
  test.each([
    ["our PolySynth", () => new PolySynth(Tone.Synth, voice)],
    ["our MonoSynth", () => new MonoSynth(voice)],
    ["Tone's PolySynth", () => new Tone.PolySynth(Tone.Synth, voice)],
    ["a Synth", () => new Tone.Synth(voice)],
    ["an FMSynth", () => new Tone.FMSynth({ envelope })],
    ["a NoiseSynth", () => new Tone.NoiseSynth({ envelope })],
    ["a Sampler", () => new Tone.Sampler({ urls: { A4: tone() }, release: 0.01 })],
  ])("plays a chord on %s, and leaves nothing hanging", async (_, make) => {
    const errors = [];
    const output = await render(0.6, () => {
      const notes = [note(true, 57, 0.1), note(true, 64, 0.1), note(true, 57, 0.2), note(false, 64, 0.3)];
      playNotes(make().toDestination(), notes, { onError: (error) => errors.push(error) });
    });
    expect(errors).toEqual([]);
    expect(peak(span(output, 0, 0.099))).toBe(0);
    expect(peak(span(output, 0.25, 0.3))).toBeGreaterThan(0.05);
    expect(peak(span(output, 0.5, 0.6))).toBeLessThan(1e-3);
  });

  test("a monophonic synth goes back to the key that is still down", async () => {
    const output = await render(0.9, () => {
      const notes = new Subject();
      playNotes(new Tone.Synth(voice).toDestination(), notes);
      [note(true, 57, 0), note(true, 69, 0.3), note(false, 69, 0.6)].forEach((event) => notes.next(event));
    });
    [220, 440, 220].forEach((hz, i) => expect(pitch(span(output, 0.3 * i + 0.05, 0.3 * i + 0.3))).toBeCloseTo(hz, -1));
  });

  test("the wheel bends a note, and a bad note is reported while the rest plays on", async () => {
    const errors = [];
    const output = await render(0.5, () => {
      const [synth, port, notes] = [new PolySynth(Tone.Synth, voice).toDestination(), new Port(), new Subject()];
      modulate(synth.detune, fromMidiPitchBend(port).pipe(mapRange(-1200, 1200, "linear", [-1, 1])));
      playNotes(synth, notes, { onError: ({ message }) => errors.push(message) });
      [note(true, "A4"), note(true, 69)].forEach((event) => notes.next(event));
      port.send([0xe0, 0, 32]);
    });
    expect(pitch(span(output, 0.1, 0.5))).toBeCloseTo(440 / Math.SQRT2, -1);
    expect(errors).toEqual([expect.stringMatching(/note must be a MIDI note number from 0 to 127; got "A4"/)]);
  });
});
