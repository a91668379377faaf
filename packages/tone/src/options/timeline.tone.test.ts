// A change that is due later acts at its own time, whatever is changed before it.
import fc from "fast-check";
import { of } from "rxjs";
import * as Tone from "tone";
import { expect, test } from "vitest";
import { decibels, errorLevel, noise, rms, spectrum } from "../../test/measure.js";
import { at, play, RATE, render } from "../../test/render.js";
import * as Buttertone from "../index.js";
import { modulate } from "../rx/index.js";
import { flatTimeline } from "./timeline.js";

const later = (node, value, time) => modulate(node, of({ value, time }));
const feed = (node) => (Tone.connect(play([noise(RATE * 0.6)]), node), node);
const chord = (synth) => synth.triggerAttack(["A3", "E4"], 0);
const FILTERED = { filterEnvelope: { baseFrequency: 900, octaves: 0 } };

/** A node, a change for 0.4 s, a change that comes before it, and what makes it sound. */
test.each([
  ["Filter", [900], { type: "highpass" }, { rolloff: -24 }],
  ["FilterBank", [2], { type: "highpass" }, { rolloff: -24 }, (bank) => feed(bank.voices[1])],
  ["BiquadFilter", [900], { type: "highpass" }, { type: "notch" }],
  ["OnePoleFilter", [], { frequency: 100 }, { frequency: 3000 }],
  ["LowpassCombFilter", [0.003], { loopDampening: 300 }, { loopDampening: 4000 }],
  ["AutoFilter", [], { octaves: 5 }, { baseFrequency: 400 }],
  ["AutoFilter", [5], { type: "square" }, { type: "triangle" }, (node) => feed(node).start(0)],
  ["AutoFilter", [], { filter: { type: "highpass" } }, { filter: { rolloff: -24 } }],
  ["AutoWah", [], { sensitivity: 30 }, { follower: 0.01 }],
  ["EQ3", [6, -20, 0], { family: "biquad" }, { rolloff: -96 }],
  ["ParametricEQ", [[{ gain: 9 }, { gain: -9 }]], { bands: [{ type: "highpass" }] }, { bands: [{}, { bypass: true }] }],
  ["ParametricEQ", [[{ type: "lowpass" }]], { size: 0 }, { oversample: "2x" }],
  ["PolySynth", [Tone.MonoSynth, FILTERED], { volume: -20 }, { filter: { Q: 9 } }, chord],
  ["PolySynth", [Tone.MonoSynth, FILTERED], { oscillator: { type: "sine" } }, { volume: -6 }, chord],
  [
    "MonoSynth",
    [FILTERED],
    { oscillator: { type: "sine" } },
    { filter: { rolloff: -24 } },
    (synth) => synth.triggerAttack(220, 0),
  ],
])("a %s of %j gets %j at its time, after %j", async (name, args, second, first, sound = feed) => {
  const hear = (schedule) =>
    render(0.6, () => {
      const node = new Buttertone[name](...args);
      schedule(node);
      sound(node).toDestination();
    });
  const never = await hear((node) => later(node, first, 0.1));
  const inOrder = await hear((node) => [later(node, first, 0.1), later(node, second, 0.4)]);
  const reversed = await hear((node) => [later(node, second, 0.4), later(node, first, 0.1)]);
  const plain = await hear((node) => [later(node, second, 0.4), node.set(first)]);
  const [early, late] = [(x) => x.subarray(0.3 * RATE, 0.39 * RATE), (x) => x.subarray(0.52 * RATE)];
  expect(errorLevel(late(inOrder), late(never))).toBeGreaterThan(-20);
  for (const output of [inOrder, reversed, plain]) {
    expect(errorLevel(early(output), early(never))).toBeLessThan(-60);
    expect(errorLevel(late(output), late(inOrder))).toBeLessThan(-60);
  }
});

test("a MonoSynth's waveform has changed, and keeps its pitch and level", async () => {
  const make = (type) =>
    new Buttertone.MonoSynth({ oscillator: { type }, filterEnvelope: { baseFrequency: 9000, octaves: 0 } })
      .toDestination()
      .triggerAttack(220, 0)
      .setNote(330, 0.3);
  const changed = await render(0.8, () => later(make("sawtooth"), { oscillator: { type: "square" } }, 0.2));
  const square = await render(0.8, () => void make("square"));
  const [heard, expected] = [changed, square].map((output) => spectrum(output.subarray(0.4 * RATE), 330));
  for (const harmonic of [0, 1, 2])
    if (expected[harmonic] > Math.max(...expected) - 20) expect(heard[harmonic]).toBeCloseTo(expected[harmonic], 0);
  expect(decibels(rms(changed, 0.4) / rms(square, 0.4))).toBeCloseTo(0, 1);
});

test.each([Tone.Synth, class extends Tone.Synth {}])(
  "a PolySynth's mode and volume wait for their time",
  async (voice) => {
    const hear = (changes) =>
      render(0.8, () => {
        const poly = new Buttertone.PolySynth(voice, { envelope: { release: 0.01 } }).toDestination();
        if (changes) later(poly, changes, 0.4);
        expect([poly.mode, poly.get().volume]).toEqual(["poly", 0]);
        for (const time of [0, 0.5]) poly.triggerAttackRelease([220, 350], 0.25, time);
      });
    const plain = await hear();
    for (const [changes, drop] of [
      [{ mode: "mono" }, -3],
      [{ volume: -12 }, -12],
    ]) {
      const output = await hear(changes);
      const gap = (from) => decibels(rms(output, from, from + 0.1) / rms(plain, from, from + 0.1));
      expect([gap(0.1), gap(0.6)]).toEqual([expect.closeTo(0, 1), expect.closeTo(drop, 0)]);
    }
  },
);

test("a node reports what holds now, and the later of two calls for the present wins", () =>
  render(0.5, () => {
    const filter = new Buttertone.Filter();
    later(filter, { type: "highpass" }, 0.3);
    at(0.2, () => expect(filter.get().type).toBe("lowpass"));
    at(0.4, () => expect(filter.get().type).toBe("highpass"));

    const context = { isOffline: false, currentTime: 1, now: () => 1.1 };
    const timeline = flatTimeline({ context }, { type: "a" });
    timeline.add({ type: "b" }, 1.1);
    timeline.add({ type: "a" }, 1);
    expect(timeline.current).toEqual({ type: "a" });
  }));

test("in whatever order changes come, what is played is their sum in order of time", () =>
  fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(
        fc.record({ time: fc.integer({ min: 1, max: 40 }), name: fc.constantFrom("a", "b"), value: fc.nat(2) }),
        {
          selector: ({ time }) => time,
        },
      ),
      async (changes) => {
        const context = { isOffline: false, currentTime: 0, now: () => 0.1 };
        let played = [{ state: { a: -1, b: -1 }, time: 0 }];
        const timeline = flatTimeline({ context }, played[0].state, (state, time) => {
          played = [...played.filter((each) => each.time < time), { state, time }];
        });
        for (const { time, name, value } of changes) timeline.add({ [name]: value }, time);
        await Promise.resolve();
        const inOrder = changes.toSorted((a, b) => a.time - b.time);
        const state = { a: -1, b: -1 };
        expect(played.slice(1)).toEqual(
          inOrder.map(({ time, name, value }) => ({ time, state: { ...Object.assign(state, { [name]: value }) } })),
        );
      },
    ),
    { seed: 41, numRuns: 100 },
  ));

test("two long streams that cross are each played at most twice", async () => {
  let plays = 0;
  const timeline = flatTimeline({ context: { currentTime: 0, now: () => 0 } }, { a: 0, b: 0 }, () => plays++);
  for (const name of ["a", "b"]) for (let i = 1; i <= 1000; i++) timeline.add({ [name]: i }, i);
  await Promise.resolve();
  expect([plays <= 3000, timeline.at(500)]).toEqual([true, { a: 500, b: 500 }]);
});
