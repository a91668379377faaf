// Common ways to play a PolySynth, in a context whose clock is past 0.
import * as Tone from "tone";
import { expect, test } from "vitest";
import { at, RATE, render } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { PolySynth } from "../../index.js";
import { playNotes } from "../../rx/index.js";

const AGE = 2;
const ORGAN = { oscillator: { type: "sine" }, envelope: { attack: 0.005, sustain: 1, release: 0.02 } };
const [C4, E4] = [60, 64].map(Tone.mtof);

/** Gives a function of a pitch and some times from AGE, which returns its amplitudes then. */
async function hear(seconds, play, options = ORGAN, voice = Tone.Synth) {
  const output = await render(AGE + seconds, ({ transport }) => {
    const synth = new PolySynth(voice, options).toDestination();
    at(AGE, () => play(synth, (delay, action) => at(delay, action), transport));
  });
  return (hz, times, span = 0.08) =>
    times.map(
      (time) => Math.round(10 * amplitudeOf(output.subarray((AGE + time) * RATE, (AGE + time + span) * RATE), hz)) / 10,
    );
}

test.each([
  ["triggerAttackRelease", (synth) => synth.triggerAttackRelease("C4", 0.2, "+1"), [0, 1, 0]],
  ["triggerRelease", (synth) => synth.triggerAttack("C4").triggerRelease("C4", "+1"), [1, 0, 0]],
  ["releaseAll", (synth) => synth.triggerAttack("C4").releaseAll("+1"), [1, 0, 0]],
])('"+1" in %s is a second from now', async (_, play, expected) => {
  expect((await hear(1.4, play))(C4, [0.9, 1.05, 1.25])).toEqual(expected);
});

test.each([
  ["later", (synth, after) => after(0.5, () => synth.triggerRelease("C4"))],
  ["at once, for later", (synth) => synth.triggerRelease("C4", "+0.5")],
])("a note struck at 0 starts now, and ends on a release given %s", async (_, release) => {
  const levels = await hear(0.7, (synth, after) => release(synth.triggerAttack("C4", 0, 0.8), after));
  expect(levels(C4, [-0.2, 0.4, 0.55])).toEqual([0, 0.8, 0]);
});

test("releaseAll ends a note struck before it for the same time, and not one struck after it", async () => {
  const levels = await hear(0.5, (synth) =>
    synth.triggerAttack("C4").triggerAttack("E4", "+0.2").releaseAll("+0.2").triggerAttack(800, "+0.2"),
  );
  expect([C4, E4, 800].flatMap((hz) => levels(hz, [0.3]))).toEqual([0, 0, 1]);
});

test.each([
  ["sustain", (sustain) => ({ envelope: { sustain, decay: 0.01 } })],
  ["volume", (level) => ({ volume: Tone.gainToDb(level) })],
])("each step of a sequence gets the %s that it has set", async (_, change) => {
  const steps = [0.2, 0.8, 0.4, 0.6];
  const levels = await hear(0.6, (synth, _, transport) => {
    new Tone.Sequence(
      (time, level) => synth.set(change(level)).triggerAttackRelease("C4", 0.1, time),
      steps,
      "16n",
    ).start(0);
    transport.start("+0.001");
  });
  expect(levels(C4, [0.02, 0.145, 0.27, 0.395])).toEqual(steps);
});

test.each([
  ["with lengths", (synth, hz, time) => synth.triggerAttackRelease(hz, 0.12, time)],
  ["with releases", (synth, hz, time) => synth.triggerAttack(hz, time).triggerRelease(hz, time + 0.12)],
])("of overdue notes %s, only the latest chord sounds, whole, beside one that is held", async (_, play) => {
  const pitches = [400, 600, 800, 1000, 1200, 1400];
  const levels = await hear(0.3, (synth) => {
    synth.triggerAttack(200, 0);
    pitches.forEach((hz, i) => play(synth, hz, 1 + Math.min(i, 4) / 8));
  });
  expect([200, ...pitches].flatMap((hz) => levels(hz, [0.02]))).toEqual([1, 0, 0, 0, 0, 1, 1]);
  expect(levels(1400, [0.16])).toEqual([0]);
});

test("a synced length stretches with a tempo that changes while it sounds", async () => {
  const levels = await hear(2, (synth, after, transport) => {
    synth.sync().triggerAttackRelease("C4", "2n", 0);
    transport.start();
    after(0.2, () => (transport.bpm.value = 60));
  });
  expect(levels(C4, [1.71, 1.83])).toEqual([1, 0]);
});

test("an envelope's time in notation is read at the tempo of the moment", async () => {
  const options = { ...ORGAN, envelope: { attack: "4n", sustain: 1 } };
  const levels = await hear(
    1,
    (synth, _, transport) => (synth.triggerAttack("C4", "+0.2"), (transport.bpm.value = 60)),
    options,
  );
  expect(levels(C4, [0.66])).toEqual([0.5]);
});

test("the oscillator's detune is the synth's", async () => {
  const up = { ...ORGAN, oscillator: { type: "sine", detune: 1200 } };
  expect((await hear(0.2, (synth) => synth.triggerAttack(400), up))(800, [0.1])).toEqual([1]);
  expect((await hear(0.2, (synth) => synth.set(up).set(synth.get()).triggerAttack(400)))(800, [0.1])).toEqual([1]);
});

test("what Tone takes from sliders and loose code plays", async () => {
  const levels = await hear(
    0.3,
    (synth) => {
      synth.set({ filterEnvelope: { octaves: "3", attack: "0", baseFrequency: "2000" }, maxPolyphony: "8" });
      synth
        .triggerAttackRelease([400, null, 800], [Infinity, 1, 0.1])
        .triggerAttack(600, "+0", -1e-9)
        .triggerRelease([null, 600]);
      synth.triggerAttack(1000, Infinity).triggerAttack(1200, null, "0.5");
    },
    ORGAN,
    Tone.MonoSynth,
  );
  expect([400, 600, 800, 1000, 1200].flatMap((hz) => levels(hz, [0.2]))).toEqual([1, 0, 0, 0, 0.5]);
});

test("a note with no decay and no sustain ends with its attack", async () => {
  const levels = await hear(0.3, (synth) => synth.triggerAttack(400), {
    ...ORGAN,
    envelope: { attack: 0.1, decay: 0, sustain: 0 },
  });
  expect(levels(400, [0.01, 0.15])).toEqual([0.5, 0]);
});

test("a release in Hz leaves a note that is only near it", async () => {
  const levels = await hear(0.7, (synth) =>
    synth.triggerAttack([440, 450]).triggerRelease(440, "+0.1").triggerRelease(440, "+0.15"),
  );
  expect([440, 450].flatMap((hz) => levels(hz, [0.2], 0.5))).toEqual([0, 1]);
});

test("a key's release leaves a sequence's note of that pitch, and alone it ends one", async () => {
  const levels = await hear(0.6, (synth, after) => {
    synth.triggerAttack("C4", "+0", 0.3).triggerAttackRelease("C4", 1, "+0.1", 0.6);
    for (const delay of [0.2, 0.4]) after(delay, () => synth.triggerRelease("C4"));
  });
  expect(levels(C4, [0.3, 0.5])).toEqual([0.6, 0]);
});

test("playNotes makes a chord of notes that are given one after the other for the same times", async () => {
  const notes = [57, 64].flatMap((note) =>
    [true, false].map((on) => ({ on, note, velocity: 1, time: AGE + (on ? 0.1 : 0.3) })),
  );
  const levels = await hear(0.5, (synth) => playNotes(synth, notes));
  expect([220, E4].map((hz) => levels(hz, [0.15, 0.35]))).toEqual([
    [1, 0],
    [1, 0],
  ]);
});
