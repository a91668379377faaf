import { describe, expect, test } from "vitest";
import { decibels, peak } from "../../test/measure.js";
import { Access, Port } from "../../test/midi.js";
import { at, RATE, render } from "../../test/render.js";
import { amplitudeOf } from "../../test/side-by-side.js";
import { PolySynth } from "../index.js";
import { fromMidiNotes, fromMpe, playNotes } from "./index.js";

// Channels count from 1.
const on = (channel, note) => [0x8f + channel, note, 127];
const off = (channel, note) => [0x7f + channel, note, 0];
const cc = (channel, number, value) => [0xaf + channel, number, value];
const press = (channel, value) => [0xcf + channel, value];
/** Down by a share of the range, which is exact. */
const bend = (channel, share) => [0xdf + channel, 0, 64 - 64 * share];
const rpn = (channel, number, value) => [cc(channel, 101, 0), cc(channel, 100, number), cc(channel, 6, value)];

/** Each note that was started, with its last expression, and whether it has ended. */
function receive(messages, options) {
  const [port, notes] = [new Port(), []];
  fromMpe(port, options).subscribe(({ on, note, channel, expression }) => {
    if (!on) return void (notes.findLast((each) => each.note === note && each.channel === channel).ended = true);
    const entry = notes[notes.push({ note, channel, ended: false }) - 1];
    expression.subscribe((values) => Object.assign(entry, values));
  });
  port.send(...messages);
  return notes;
}

describe("fromMpe", () => {
  const chord = [on(2, 60), on(3, 64)];
  test.each([
    ["a note bends by 48 semitones", [...chord, bend(2, 0.25)], [{ detune: -1200 }, { detune: 0 }]],
    [
      "what comes before a note applies to it",
      [bend(2, 0.5), cc(2, 74, 0), on(2, 60)],
      [{ detune: -2400, cutoff: -2400 }],
    ],
    ["pressure has two bytes", [...chord, press(3, 127)], [{ volume: 0 }, { volume: 9 }]],
    ["the master bends all by 2", [...chord, bend(2, 0.25), bend(1, 1)], [{ detune: -1400 }, { detune: -200 }]],
    ["the master's pedal holds all", [...chord, cc(1, 64, 127), off(2, 60)], [{ ended: false }, { ended: false }]],
    ["a member's pedal does not", [on(2, 60), cc(2, 64, 127), off(2, 60)], [{ ended: true }]],
    [
      "the master's sostenuto holds what was down",
      [on(2, 60), cc(1, 66, 127), on(3, 64), off(2, 60), off(3, 64)],
      [{ ended: false }, { ended: true }],
    ],
    [
      "a key that is up follows only the master",
      [cc(1, 64, 127), on(2, 60), off(2, 60), bend(2, 0.25), on(2, 62), bend(1, 0.5)],
      [{ detune: -100 }, { detune: -1300 }],
    ],
    ["RPN 0 on one member is for all", [...rpn(2, 0, 12), cc(2, 38, 50), on(3, 60), bend(3, 1)], [{ detune: -1250 }]],
    ["RPN 0 on the master is its own", [...rpn(1, 0, 7), on(3, 60), bend(1, 1), bend(3, 1)], [{ detune: -5500 }]],
    [
      "data increment and decrement move the range by a cent, and carry",
      [...rpn(2, 0, 12), cc(2, 96, 0), cc(2, 97, 9), cc(2, 97, 0), cc(2, 97, 0), on(2, 60), bend(2, 1)],
      [{ detune: expect.closeTo(-1198) }],
    ],
    ["they move nothing if no RPN is selected", [cc(2, 96, 0), on(2, 60), bend(2, 1)], [{ detune: -4800 }]],
    [
      "System Reset brings back the first ranges and zones",
      [...rpn(1, 6, 3), ...rpn(1, 0, 7), ...rpn(2, 0, 12), [0xff], cc(2, 6, 1), on(9, 60), bend(9, 1), bend(1, 1)],
      [{ detune: -5000 }],
    ],
    ["reset all controllers lifts key pressure", [on(1, 60), [0xa0, 60, 127], cc(1, 121, 0)], [{ volume: 0 }]],
    [
      "all sound off on the master silences the zone's notes, held or not",
      [...chord, off(2, 60), cc(1, 120, 0), bend(1, 1), on(2, 60)],
      [{ volume: -Infinity }, { volume: -Infinity, ended: true }, { volume: 0 }],
    ],
    [
      "an NRPN's data is no bend range",
      [...rpn(2, 0, 12), cc(2, 99, 1), cc(2, 6, 1), on(2, 60), bend(2, 1)],
      [{ detune: -1200 }],
    ],
    [
      "a configuration resets the ranges",
      [...rpn(2, 0, 12), ...rpn(1, 6, 15), on(2, 60), bend(2, 1)],
      [{ detune: -4800 }],
    ],
    [
      "an upper zone takes channels from the lower, and stops their notes",
      [on(2, 60), on(15, 62), ...rpn(16, 6, 3), on(13, 64), bend(16, 1), bend(1, 0.5)],
      [{ ended: false, detune: -100 }, { ended: true }, { detune: -200 }],
    ],
    [
      "a channel outside the zones is plain MIDI",
      [...rpn(1, 6, 3), on(9, 60), bend(9, 1), bend(1, 1)],
      [{ detune: -200 }],
    ],
    ["all notes off on the master is for the zone", [...chord, cc(1, 123, 0)], [{ ended: true }, { ended: true }]],
    [
      "key pressure is for the master alone",
      [on(1, 60), on(2, 60), [0xa0, 60, 127], [0xa1, 60, 127]],
      [{ volume: 9 }, { volume: 0 }],
    ],
  ])("%s", (_, messages, expected) => expect(receive(messages)).toMatchObject(expected));

  test("its options scale the three controls, and a bad one is refused", () => {
    const options = { bendRange: 24, volumeRange: 12, cutoffRange: 600 };
    expect(receive([on(2, 60), bend(2, 1), press(2, 127), cc(2, 74, 127)], options)).toMatchObject([
      { detune: -2400, volume: 12, cutoff: 600 },
    ]);
    expect(() => fromMpe(new Port(), { bendRange: 200 })).toThrow(/bendRange must be .*0 to 96; got 200/);
  });
});

/** Each step is a tenth of a second after the last. Gives the level of a pitch after a step. */
async function hear(source, steps) {
  const access = new Access();
  const port = access.plug(new Port());
  const output = await render(0.1 * (steps.length + 1), () => {
    const envelope = { attack: 0.001, sustain: 1, release: 0.005 };
    playNotes(new PolySynth({ oscillator: { type: "sine" }, envelope }).toDestination(), source(access));
    const act = (step) => (step === "unplug" ? access.plug(port, "disconnected") : port.send(...step));
    steps.forEach((step, i) => at(0.1 * (i + 1), () => act(step)));
  });
  const after = (step) => output.subarray((0.1 * step + 0.13) * RATE, (0.1 * step + 0.19) * RATE);
  return { after, level: (step, hz) => Math.round(decibels(amplitudeOf(after(step), hz))) + 0 };
}

test("playNotes plays one pitch on two channels, each with its own expression, until the device is unplugged", async () => {
  const { level, after } = await hear(fromMpe, [
    [bend(3, 0.25), on(2, 69), on(3, 69)],
    [press(3, 127)],
    [off(2, 69)],
    "unplug",
  ]);
  expect([0, 1].map((step) => [level(step, 440), level(step, 220)])).toEqual([
    [0, 0],
    [0, 9],
  ]);
  expect(level(2, 440)).toBeLessThan(-40);
  expect(level(2, 220)).toBe(9);
  expect(peak(after(3))).toBe(0);
});

test("polyphonic aftertouch swells one note from fromMidiNotes", async () => {
  const { level } = await hear(fromMidiNotes, [[on(1, 69), on(1, 81)], [[0xa0, 81, 127]]]);
  expect([level(0, 880), level(1, 880), level(1, 440)]).toEqual([0, 9, 0]);
});
