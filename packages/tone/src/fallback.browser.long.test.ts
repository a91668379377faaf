// Every test here runs under a Content Security Policy that lets no worklet load.
import { frequencyResponse } from "@buttertone/core";
import * as Tone from "tone";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { CIRCUITS, FAMILIES, TYPES } from "../../core/test/specs.js";
import { forbidWorklets } from "../../web-audio/test/offline.js";
import { decibels, errorLevel, levels, PROBES, rms, worstGap } from "../test/measure.js";
import { NODES } from "../test/nodes.js";
import { pitchOf } from "../test/pitch.js";
import { at, play, RATE, render, renderApart, signal, sine, through } from "../test/render.js";
import { Crossover, FeedbackCombFilter, Filter, ParametricEQ, PolySynth, preload } from "./index.js";

const hearNode = ({ Node, options, sound }) => render(0.2, () => void sound(new Node(options)).toDestination());
const inWorklet = new Map();
const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);

beforeAll(async () => {
  for (const entry of NODES) inWorklet.set(entry, await hearNode(entry));
  forbidWorklets();
});

test("ready and preload resolve, and one warning gives the cause and the cure", async () => {
  for (let i = 0; i < 2; i++)
    await render(0.01, () => Promise.all([new Filter().ready, new Filter().ready, preload()]));
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/Content Security Policy.*native nodes.*worklet\.js/)]]);
});

/** The stand-ins of combs, strings, the limiter and the follower are only like them. A ModularSynth has none. */
const UNLIKE = [
  "FeedbackCombFilter",
  "LowpassCombFilter",
  "PluckSynth",
  "PeakLimiter",
  "EnvelopeFollower",
  "ModularSynth",
];

test("a comb is a delay, at the level of its troughs", async () => {
  const output = await through(sine(250, 0.1), () => new FeedbackCombFilter(0.002, 0.6));
  const expected = sine(250, 0.1).map((x) => -x / 1.6);
  expect(errorLevel(output.subarray(2400), expected.subarray(2400))).toBeLessThan(-60);
});

test.each([
  [Tone.Synth, {}],
  [Tone.PluckSynth, { resonance: 0.995 }],
])("a note of a %o plays and bends", async (voice, options) => {
  const output = await render(0.3, () => {
    new PolySynth(voice, options).toDestination().play(440, 0).set({ detune: 1200 }, 0.15);
  });
  expect([pitchOf(output, 440, 0.11), pitchOf(output, 880, 0.2)].map(Math.round)).toEqual([440, 880]);
  expect(rms(output, 0.2)).toBeGreaterThan(0.05);
});

test("an EQ's bands come and go", async () => {
  const output = await through(sine(1000, 0.6), () => {
    const eq = new ParametricEQ([{ frequency: 1000, gain: 6 }]);
    at(0.2, () => eq.add({ frequency: 1000, gain: -9 }, 0));
    at(0.4, () => eq.remove(1));
    return eq;
  });
  const heard = [0.1, 0.3, 0.5].map((time) => decibels(Math.SQRT2 * rms(output, time, time + 0.08)));
  expect(heard).toEqual([6, -3, -9].map((level) => expect.closeTo(level, 1)));
});

test.each(NODES.filter(({ name }) => !UNLIKE.includes(name)))(
  "$name plays at the level that it has in the worklet",
  async (entry) => {
    const [output, expected] = [await hearNode(entry), inWorklet.get(entry)];
    expect(Math.abs(decibels(rms(output) / rms(expected)))).toBeLessThan(0.3);
  },
);

/** The levels at PROBES of each filter, from a steady chord, and what its design says. */
async function measure(list, prepare = () => undefined, size = 1) {
  const chord = signal(0.5, (time) => size * PROBES.reduce((sum, hz) => sum + Math.sin(2 * Math.PI * hz * time), 0));
  const outputs = await renderApart(0.5, list.length, () =>
    list.map((options, i) => {
      const filter = new Filter({ ...options, channels: 1 });
      Tone.connect(play([chord]), filter);
      prepare(filter, i);
      return filter;
    }),
  );
  return outputs.map((output) =>
    levels(output.subarray(-RATE / 10)).map((level) => level - decibels((size * RATE) / 20)),
  );
}

function designed(options) {
  const { design } = new Filter({ ...options, context: new Tone.OfflineContext(1, 0.01, RATE) });
  return [...frequencyResponse(design, PROBES).magnitude.map(decibels)];
}

test.each([...FAMILIES, "biquad"])("every type of %s is within 0.3 dB at rest", async (family) => {
  const shelfFamily = /cheb|elliptic/.test(family) ? family : "butterworth";
  const list = TYPES.flatMap((type) =>
    [
      { frequency: 400, detune: 700, rolloff: -18, Q: 1 },
      { frequency: 11000, rolloff: -48, Q: 2.5 },
    ].map((own) => ({ family, shelfFamily, type, gain: -7, drive: 6, oversample: "none", ...own })),
  );
  const gaps = (await measure(list)).map((measured, i) => worstGap(measured, designed(list[i]), -60));
  expect(list.filter((_, i) => !(gaps[i] < 0.3))).toEqual([]);
});

test.each(CIRCUITS)("a quiet sound through a %s with no resonance is within 0.3 dB", async (family) => {
  const list = ["lowpass", "highpass", "bandpass", "notch"].map((type) => ({
    family,
    type,
    frequency: 900,
    oversample: "none",
  }));
  const gaps = (await measure(list, undefined, 0.05)).map((measured, i) => worstGap(measured, designed(list[i]), -60));
  expect(list.filter((_, i) => !(gaps[i] < 0.3))).toEqual([]);
});

describe.each([
  ["frequency", 5000, { family: "elliptic" }],
  ["detune", 1900, { family: "bessel" }],
  ["Q", 5.5, { type: "bandpass" }],
  ["Q", 7, { type: "lowpass" }],
  ["gain", 13.3, { type: "lowshelf" }],
  ["gain", -9, { type: "peaking", Q: 3 }],
])("%s to %d in %o", (control, value, options) => {
  test("is followed from a signal, a ramp or a later value", async () => {
    const own = { frequency: 900, rolloff: -24, ...options };
    const moves = [
      (filter) => new Tone.Signal(value).connect(filter[control]),
      (filter) => filter[control].linearRampTo(value, 0.1, 0.05),
      (filter) => at(0.1, () => (filter[control].value = value)),
    ];
    for (const measured of await measure([own, own, own], (filter, i) => moves[i](filter))) {
      expect(worstGap(measured, designed({ ...own, [control]: value }), -50)).toBeLessThan(0.3);
    }
  });
});

test("an LFO sweeps the cutoff", async () => {
  const output = await through(sine(1000, 2), () => {
    const filter = new Filter(800, "lowpass", -24);
    new Tone.LFO(0.5, 500, 4000).connect(filter.frequency).start();
    return filter;
  });
  for (const time of [0.5, 1.2, 1.3, 1.5]) {
    const cutoff = 2250 + 1750 * Math.sin(Math.PI * time);
    const level = decibels(rms(output, time - 0.005, time + 0.005) * Math.SQRT2);
    expect(Math.abs(level + 10 * Math.log10(1 + (1000 / cutoff) ** 8))).toBeLessThan(0.3);
  }
});

test("a change of type is heard at its time", async () => {
  const output = await through(new Float32Array(9600).fill(1), () => {
    const filter = new Filter(2000);
    at(0.1, () => (filter.type = "highpass"));
    return filter;
  });
  expect([output[4700], output.at(-1)].map((x) => Math.abs(Math.round(1000 * x)))).toEqual([1000, 0]);
});

test("eight steep bands are built in good time, and sum flat", async () => {
  const input = sine(1000, 0.5);
  const output = await through(input, () => {
    const crossover = new Crossover([100, 200, 400, 800, 1600, 3200, 6400], -96);
    return { toDestination: () => (crossover.bands.forEach((band) => band.toDestination()), crossover) };
  });
  expect(Math.abs(decibels(rms(output, 0.4) / rms(input)))).toBeLessThan(0.3);
  expect(errorLevel(output, input)).toBeGreaterThan(-20);
});
