import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { pitchOf } from "../../../../core/test/circuits.js";
import {
  decibels,
  energyAbove,
  errorLevel,
  levels,
  maxDifference,
  peak,
  rms,
  sliderSweep,
} from "../../../test/measure.js";
import { at, RATE, render } from "../../../test/render.js";
import { MonoSynth, PolySynth } from "../../index.js";
import { modulate } from "../../rx/index.js";

const ORGAN = { oscillator: { type: "sine" }, envelope: { attack: 0.005, sustain: 1, release: 0.02 } };
const hear = (seconds, options, play, voice = Tone.Synth) =>
  render(seconds, (context) => play(new PolySynth(voice, options).toDestination(), context) && undefined);
/** The amplitude of each sine in the 100 ms from a time. */
const amplitudes = (output, time, hz) =>
  levels(output.subarray(time * RATE, (time + 0.1) * RATE), hz).map((level) => 10 ** (level / 20) / 2400);

describe("a note starts on its exact sample", () => {
  const CLICK = { oscillator: { type: "sine", phase: -90 }, envelope: { attack: 0 } };
  test.each([
    ["at a given time", (synth) => synth.triggerAttack(440, 6007 / RATE)],
    [
      "from a Transport callback",
      (synth, { transport }) => (
        transport.schedule((time) => synth.triggerAttack(440, time), "16n"),
        transport.start(7 / RATE)
      ),
    ],
    [
      "when synced",
      (synth, { transport }) => (synth.sync().triggerAttackRelease(440, "8n", "16n"), transport.start(7 / RATE)),
    ],
  ])("%s", async (_, play) => {
    const output = await hear(0.2, CLICK, play);
    expect(output.findIndex((sample) => sample !== 0)).toBe(6007);
    expect(output[6007]).toBeCloseTo(1, 4);
  });
});

test("synced notes follow the tempo, end when the Transport stops, and are cancelled by unsync", async () => {
  const output = await hear(1, ORGAN, (synth, { transport }) => {
    synth.sync().triggerAttackRelease(400, "4n", 0).triggerAttack(600, "4n").triggerAttack(800, "1m");
    transport.bpm.value = 240;
    transport.start(0).stop(0.45).start(0.6, "0:3");
    at(0.65, () => synth.unsync());
  });
  const heard = [0.1, 0.3, 0.5, 0.89].map((time) => amplitudes(output, time, [400, 600, 800]).map(Math.round));
  expect(heard).toEqual([
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 0],
    [0, 0, 0],
  ]);
});

test("activeVoices counts as Tone's does", async () => {
  const counts = async (Poly) => {
    const seen = [];
    await render(1, () => {
      const synth = new Poly(Tone.Synth, { envelope: { release: 0.2 } }).toDestination();
      synth.triggerAttack(["C4", "E4"]).triggerAttackRelease("G4", 0.1, 0.2).triggerRelease("C4", 0.6);
      seen.push(synth.activeVoices);
      for (const time of [0.1, 0.25, 0.45, 0.55, 0.9]) at(time, () => seen.push(synth.activeVoices));
    });
    return seen;
  };
  expect(await counts(PolySynth)).toEqual([2, 2, 3, 3, 2, 1]);
  expect(await counts(Tone.PolySynth)).toEqual([2, 2, 3, 3, 2, 1]);
});

test.each([
  ["a ladder", { filter: { family: "ladder", rolloff: -24, Q: 8, drive: 12 } }],
  ["an elliptic highpass", { filter: { family: "elliptic", type: "highpass", rolloff: -36, detune: 300 } }],
  ["tracking", { keyTracking: 0.7, velocityToCutoff: 2 }],
  ["cutoffModulation", { cutoffModulation: true }],
])("with %s a voice sounds as our MonoSynth", async (_, own) => {
  const options = () => ({
    ...own,
    oscillator: { type: "sawtooth9" },
    cutoffModulation: own.cutoffModulation ? new Tone.LFO(9, -900, 900).start(0) : null,
  });
  const expected = await render(
    0.5,
    () => void new MonoSynth(options()).toDestination().triggerAttackRelease(375, 0.3, 0, 0.6),
  );
  const output = await render(
    0.5,
    () => void new PolySynth(MonoSynth, options()).toDestination().triggerAttackRelease(375, 0.3, 0, 0.6),
  );
  expect(errorLevel(output, expected)).toBeLessThan(-45);
});

test("one connection to detune bends every voice", async () => {
  const output = await hear(0.4, ORGAN, (synth) => {
    new Tone.Signal(0).connect(synth.detune).setValueAtTime(1200, 0.2);
    synth.triggerAttack([300, 700], 0);
  });
  expect([0.05, 0.28].map((time) => amplitudes(output, time, [300, 600, 700, 1400]).map(Math.round))).toEqual([
    [1, 0, 1, 0],
    [0, 1, 0, 1],
  ]);
  expect(
    pitchOf(await hear(0.2, { ...ORGAN, detune: -1200 }, (synth) => synth.triggerAttack(880, 0)), RATE),
  ).toBeCloseTo(440, 1);
});

describe("past maxPolyphony", () => {
  test("it steals a released note first, then the quietest, then the oldest, without a click", async () => {
    const options = {
      ...ORGAN,
      envelope: { attack: 0.05, attackCurve: "sine", sustain: 1, release: 20 },
      maxPolyphony: 4,
    };
    const hz = [200, 300, 400, 500, 600, 700, 800];
    const output = await hear(1, options, (synth) => {
      [1, 1, 0.5, 1].forEach((velocity, i) => synth.triggerAttack(hz[i], 0.01 * i, velocity));
      synth.triggerRelease(500, 0.2);
      [0.4, 0.6, 0.8].forEach((time, i) => synth.triggerAttack(hz[4 + i], time));
    });
    const sounding = [0.25, 0.48, 0.68, 0.88].map((time) => hz.filter((_, i) => amplitudes(output, time, hz)[i] > 0.2));
    expect(sounding).toEqual([
      [200, 300, 400, 500],
      [200, 300, 400, 600],
      [200, 300, 600, 700],
      [300, 600, 700, 800],
    ]);
    expect(energyAbove(output, 3000)).toBeLessThan(-90);
  });

  test("256 voices sound at once", async () => {
    const hz = Array.from({ length: 256 }, (_, i) => 100 + 50 * i);
    const output = await hear(0.15, { ...ORGAN, maxPolyphony: Infinity }, (synth) => synth.triggerAttack(hz, 0));
    expect(amplitudes(output, 0.05, hz).filter((level) => Math.abs(level - 1) > 0.01)).toEqual([]);
  });
});

test.each([
  [
    "with one release",
    (synth) => (
      [0, 0.01, 0.02, 0.02].forEach((time) => synth.triggerAttack("A4", time)),
      synth.triggerRelease("A4", 0.1)
    ),
  ],
  [
    "past the polyphony",
    (synth) => Array.from({ length: 90 }, (_, i) => synth.triggerAttackRelease("A4", 0.05, i / 1000)),
  ],
  [
    "and released at the same instant",
    (synth) =>
      synth.triggerAttack("A4", 0).triggerRelease("A4", 0.05).triggerAttack("A4", 0.1).triggerRelease("A4", 0.1),
  ],
  ["after its release was scheduled", (synth) => synth.triggerRelease("A4", 0.1).triggerAttack(440, 0)],
])("a pitch struck again and again %s leaves no note hanging", async (_, play) => {
  const output = await hear(0.3, { ...ORGAN, maxPolyphony: 8 }, play);
  expect(peak(output)).toBeGreaterThan(0.5);
  expect(peak(output.subarray(0.2 * RATE))).toBe(0);
});

test("a note that is struck as the last one on its key is released plays on", async () => {
  const output = await hear(0.3, ORGAN, (synth) =>
    synth.triggerAttack(400, 0).triggerAttack(400, 0.1).triggerRelease(400, 0.1),
  );
  expect(amplitudes(output, 0.2, [400])[0]).toBeCloseTo(1, 2);
});

describe("set on a sounding voice", () => {
  const held = (oscillator) => ({
    ...ORGAN,
    oscillator,
    filter: { rolloff: -24 },
    filterEnvelope: { attack: 0, sustain: 1, baseFrequency: 700, octaves: 0.5 },
  });
  test.each([
    ["volume", { type: "sine" }, (x) => ({ volume: -20 * x })],
    ["detune", { type: "sine" }, (x) => ({ detune: 200 * x })],
    ["the filter's Q", { type: "sine" }, (x) => ({ filter: { Q: 1 + 6 * x } })],
    ["baseFrequency", { type: "sine" }, (x) => ({ filterEnvelope: { baseFrequency: 400 + 2000 * x } })],
    ["octaves", { type: "sine" }, (x) => ({ filterEnvelope: { octaves: 2 * x } })],
    ["spread", { type: "fatsine" }, (x) => ({ oscillator: { spread: 60 * x } })],
    [
      "harmonicity",
      { type: "amsine", modulationType: "sine" },
      (x) => ({ oscillator: { harmonicity: 0.1 + 0.1 * x } }),
    ],
    ["partials", { type: "custom", partials: [1, 0] }, (x) => ({ oscillator: { partials: [1, x] } })],
  ])("does not zipper under a slider on %s", async (_, oscillator, change) => {
    const play = (slides) => (synth) => {
      for (const { value, time } of slides) at(time, () => synth.set(change(value - 1)));
      synth.triggerAttack(700, 0);
    };
    const output = await hear(1, held(oscillator), play(sliderSweep(1, 2)), MonoSynth);
    expect(energyAbove(output, 3000)).toBeLessThan(-100);
    expect(errorLevel(output, await hear(1, held(oscillator), play([]), MonoSynth))).toBeGreaterThan(-30);
  });

  test("comes from modulate, at its time", async () => {
    const value = { oscillator: { type: "square" }, filter: { type: "highpass" } };
    const play = (own, stream) =>
      hear(
        0.4,
        { ...held({ type: "sine" }), ...own },
        (synth) => modulate(synth.triggerAttack(500, 0), stream),
        MonoSynth,
      );
    const changed = await play({}, [{ value, time: 0.2 }]);
    expect(maxDifference(changed.subarray(0, 9472), (await play({}, [])).subarray(0, 9472))).toBe(0);
    const after = await play({ ...value, filter: { rolloff: -24, type: "highpass" } }, []);
    expect(maxDifference(changed.subarray(-4800), after.subarray(-4800))).toBeLessThan(1e-4);
  });
});

test("a bad note, time, voice or option gives a clear error, and the rest plays on", async () => {
  const output = await hear(0.2, ORGAN, (synth) => {
    synth.triggerAttack([400, 600], 0);
    const before = synth.get();
    expect(() => synth.triggerAttack([800, "H9"])).toThrow(/note must be a number of Hz from 0 up, a note .*got "H9"/);
    expect(() => synth.triggerAttack(NaN)).toThrow(/note must be .*got NaN/);
    expect(() => synth.triggerAttack(800, "soon")).toThrow(/time must be a time from 0 up; got "soon"/);
    expect(() => synth.triggerAttack(800, 0, NaN)).toThrow(/velocity must be .*got NaN/);
    expect(() => synth.triggerAttackRelease(800, -1)).toThrow(/duration must be a time from 0 up; got -1/);
    expect(() => synth.triggerRelease(["H9", 600], 0.02)).toThrow(/note must be .*got "H9"/);
    expect(() => synth.set({ volume: -9, oscillator: { type: "fatsquare" }, envelope: { sustain: 7 } })).toThrow(/7/);
    expect(() => synth.set({ oscillator: { type: "noise" } })).toThrow(/noise/);
    expect(() => synth.set({ envelope: { attackCurve: [0, NaN] } })).toThrow(
      /envelope.attackCurve must be an array of numbers/,
    );
    expect(synth.get()).toEqual(before);
    expect(() => new PolySynth("FMSynth")).toThrow(/voice must be a class of monophonic synth.*got "FMSynth"/);
    synth.triggerAttack([0, 1e9], 0);
  });
  expect(amplitudes(output, 0.1, [400, 600, 800]).map((level) => level.toFixed(3))).toEqual([
    "1.000",
    "0.000",
    "0.000",
  ]);
});

test("every constructor form plays, and get() rebuilds a filtered one", async () => {
  const level = async (make) =>
    decibels(rms(await render(0.2, () => void make().toDestination().triggerAttack(300, 0))));
  const options = { volume: -6, filter: { family: "diode", Q: 5 }, keyTracking: 1 };
  const expected = await level(() => new PolySynth(Tone.MonoSynth, options));
  expect(await level(() => new PolySynth({ voice: MonoSynth, options, volume: -3, maxPolyphony: 4 }))).toBeCloseTo(
    expected - 3,
    3,
  );
  expect(
    await level(() => new PolySynth(JSON.parse(JSON.stringify(new PolySynth(MonoSynth, options).get())))),
  ).toBeCloseTo(expected, 5);
  expect(await level(() => new PolySynth({ volume: -3 }))).toBeCloseTo(
    await level(() => new Tone.PolySynth({ volume: -3 })),
    1,
  );
});

test("all of 10,000 notes are played", async () => {
  const output = await hear(
    10.1,
    { ...ORGAN, oscillator: { type: "sine", phase: -90 }, envelope: { attack: 0, release: 0 } },
    (synth) => {
      for (let i = 9999; i >= 0; i--) synth.triggerAttackRelease(100 + (i % 50), 0.0002, i / 1000);
    },
  );
  expect(output.filter((sample, i) => sample > 0.9 && !output[i - 1])).toHaveLength(10000);
});
