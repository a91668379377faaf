import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { amplitudeAt, C7, falseToneLevel, harmonicOf } from "../../../../../core/test/oscillators.js";
import { CIRCUITS, FAMILIES, TYPES } from "../../../../../core/test/specs.js";
import {
  decibels,
  errorLevel,
  levels,
  maxDifference,
  peak,
  rms,
  spectrum,
  worstGap,
} from "../../../../test/measure.js";
import { fed, hear, playing, TONE } from "../../../../test/modules.js";
import { pitchOf } from "../../../../test/pitch.js";
import { play, renderChannels, signal, sine } from "../../../../test/render.js";
import { Filter } from "../../../index.js";

const SAW = { kind: "oscillator", type: "sawtooth" };
const cents = (hz, wanted) => Math.abs(1200 * Math.log2(hz / wanted));

describe("noise", () => {
  const noise = (type, more) => () => playing({ kind: "noise", type }, more);

  test("has the level and the slope of Tone's", async () => {
    // The RMS levels follow from the filters in Tone's source. The slopes are over the three octaves from 1 kHz.
    const colours = [
      ["white", 0.577, 0],
      ["pink", 0.194, -9],
      ["brown", 0.201, -17.6],
    ];
    const heard = await hear(
      2,
      colours.map(([type]) => noise(type)),
    );
    colours.forEach(([type, level, slope], i) => {
      const bands = [0, 1, 2, 3, 4].map((part) => spectrum(heard[i].subarray(16384 * part), 250));
      expect(Math.abs(decibels(rms(heard[i]) / level)), type).toBeLessThan(0.5);
      expect(Math.abs(bands.reduce((sum, band) => sum + (band[32] - band[4]) / 5, 0) - slope), type).toBeLessThan(2);
    });
  });

  test("repeats from the seed, and differs for each seed, note and module", async () => {
    const [one, again, reseeded, notes, modules] = await hear(0.3, [
      noise("white"),
      noise("white"),
      noise("white", { seed: 2 }),
      noise("white", { notes: [{}, { hz: 99 }] }),
      noise("white", { modules: { other: { kind: "noise" } }, cables: { "other -> output": 1 } }),
    ]);
    expect(maxDifference(again, one)).toBe(0);
    // Unrelated noises add in power.
    expect(errorLevel(reseeded, one)).toBeCloseTo(3, 0);
    for (const sum of [notes, modules]) expect(decibels(rms(sum) / rms(one))).toBeCloseTo(3, 0);
  });
});

describe("a comb", () => {
  function struck(options, hz) {
    const synth = fed({ kind: "comb", ...options }, { kind: "signal" }, { notes: [{ hz }] });
    Tone.connect(play([signal(0.3, () => 0).fill(1, 256, 257)]), synth.modules.source.value);
    return synth;
  }

  test("has the response of a delay that feeds itself, with a peak on the note at either sign", async () => {
    const hz = [330, 495, 660, 990, 1500, 3300];
    const resonances = [0.8, -0.8];
    const heard = await hear(
      0.3,
      resonances.map((resonance) => () => struck({ resonance }, 330)),
    );
    resonances.forEach((r, i) => {
      const angle = (probe) => ((r < 0 ? 1 : 2) * Math.PI * probe) / 330;
      const expected = hz.map((probe) => -10 * Math.log10(1 - 2 * r * Math.cos(angle(probe)) + r * r));
      expect(worstGap(levels(heard[i], hz), expected)).toBeLessThan(0.05);
    });
  });

  test("rings in tune when it is dampened, and so does a string", async () => {
    const options = { resonance: 0.99, loopDampening: 3000 };
    const cases = [110, 1046.5].flatMap((hz) => [
      [hz, () => struck(options, hz)],
      [hz, () => struck({ ...options, resonance: -0.99 }, hz)],
      [1.5 * hz, () => playing({ kind: "string", ...options, detune: 701.955 }, { notes: [{ hz }] })],
    ]);
    const heard = await hear(
      0.3,
      cases.map(([, make]) => make),
    );
    cases.forEach(([hz], i) => expect(cents(pitchOf(heard[i], hz), hz), `case ${i}`).toBeLessThan(1));
  });

  test("stays bounded at full resonance, and while noise moves its pitch", async () => {
    const wild = { modules: { noise: { kind: "noise" } }, cables: { "noise -> it.detune": 2400 } };
    const [tuned, shaken] = await hear(
      0.3,
      [{}, wild].map((more) => () => fed({ kind: "comb", resonance: 1 }, SAW, more)),
    );
    expect(peak(tuned)).toBeGreaterThan(10);
    expect(Math.max(peak(tuned), peak(shaken))).toBeLessThan(18);
  });
});

test("a string loses what its resonance says in each period, and is damped by its release", async () => {
  const string = (notes) => () => playing({ kind: "string", resonance: 0.95, release: 0.02 }, { notes });
  const [held, released] = await hear(0.2, [string([{ hz: 200 }]), string([{ hz: 200, duration: 0.05 }])]);
  expect(rms(held, 0.15, 0.2) / rms(held, 0.1, 0.15)).toBeCloseTo(0.95 ** 10, 2);
  expect(rms(released, 0.08)).toBeLessThan(1e-5);
});

describe.each([
  ["saturate", (x) => x / Math.hypot(1, x)],
  ["fold", Math.sin],
])("a shaper that is set to %s", (type, curve) => {
  const shaper = { kind: "shaper", type, drive: 18 };
  const gain = 10 ** (18 / 20);

  test("has its curve's harmonics, takes a sound's offset away, and keeps a control's", async () => {
    const [tone, pulse, control] = await hear(0.7, [
      () => fed(shaper, TONE),
      () => fed(shaper, { ...TONE, type: "pulse", width: 0.5 }),
      () => fed(shaper, { kind: "signal", value: 0.3 }),
    ]);
    for (const n of [1, 2, 3, 5]) {
      const expected = harmonicOf((phase) => curve(gain * Math.sin(2 * Math.PI * phase)), n);
      expect(amplitudeAt(tone, 1000 * n)).toBeCloseTo(expected, 2);
    }
    expect(amplitudeAt(pulse, 0)).toBeLessThan(1e-3);
    expect(control.at(-1)).toBeCloseTo(curve(0.3 * gain), 4);
  });

  test("aliases under -70 dB up to C7", async () => {
    const cases = ["sine", "sawtooth", "square"].flatMap((wave) => [440, 1567.98, 1975.53, C7].map((hz) => [wave, hz]));
    const heard = await hear(
      0.5,
      cases.map(
        ([wave, hz]) =>
          () =>
            fed(shaper, { ...SAW, type: wave }, { notes: [{ hz }] }),
      ),
    );
    cases.forEach(([wave, hz], i) => expect(falseToneLevel(heard[i], hz), `${wave} at ${hz}`).toBeLessThan(-70));
  });
});

describe("a filter matches Filter", () => {
  const SECONDS = 0.05;
  const still = { frequency: 900, rolloff: -24, Q: 3, gain: 6, drive: 6, morph: 0.3, detune: 0, smoothing: 0 };
  const depths = { Q: 2, gain: 9, drive: 6, morph: 0.3, detune: 1200 };
  const notes = [
    { hz: 330, velocity: 1 },
    { hz: 1100, velocity: 0.4 },
  ];
  const families = [...FAMILIES, ...CIRCUITS, "biquad"];

  /** A Filter for each note, with the sound and the controls that the note's own module gets. */
  function reference(options) {
    const sum = new Tone.Gain();
    for (const { hz, velocity } of notes) {
      const filter = new Filter({ ...options, frequency: 900 * Math.sqrt(hz / 261.6255653) }).connect(sum);
      Tone.connect(play([sine(hz, SECONDS)]), filter);
      for (const [name, depth] of Object.entries(depths))
        Tone.connect(play([sine(9, SECONDS).map((x) => depth * velocity * x)]), filter[name]);
    }
    return sum;
  }

  test.each([
    ["in each family", families.map((family) => ({ family }))],
    ["in each type", TYPES.flatMap((type) => ["butterworth", "ladder"].map((family) => ({ type, family })))],
  ])("%s, while cables move it differently for each note", async (_, shapes) => {
    const cables = Object.fromEntries(
      Object.entries(depths).map(([name, depth]) => [`lfo * velocity -> it.${name}`, depth]),
    );
    const more = { modules: { lfo: { kind: "lfo", frequency: 9 } }, cables, notes };
    const heard = await hear(
      SECONDS,
      shapes.flatMap((shape) => [
        () => fed({ kind: "filter", ...still, ...shape, keyTracking: 0.5 }, { kind: "oscillator" }, more),
        () => reference({ ...still, ...shape }),
      ]),
    );
    shapes.forEach((shape, i) =>
      expect(errorLevel(heard[2 * i], heard[2 * i + 1]), JSON.stringify(shape)).toBeLessThan(-80),
    );
  });
});

test("a gain is a VCA, and the output has a gain and a detune", async () => {
  const lfo = { modules: { lfo: { kind: "lfo", frequency: 30 } } };
  const [vca, output] = await hear(0.05, [
    () => fed({ kind: "gain", gain: 0 }, TONE, { ...lfo, cables: { "lfo -> it.gain": 1 } }),
    () => {
      const cables = { "lfo -> output.gain": 1, "velocity -> output.detune": 700 };
      return playing(
        { kind: "oscillator" },
        { ...lfo, cables, output: { gain: 0, detune: 500 }, notes: [{ hz: 500 }] },
      );
    },
  ]);
  const expected = signal(0.05, (time) => Math.sin(2000 * Math.PI * time) * Math.sin(60 * Math.PI * time));
  expect(errorLevel(vca, expected)).toBeLessThan(-80);
  expect(errorLevel(output, expected)).toBeLessThan(-80);
});

test("a panner and the output's pan follow the browser's law, at 3 dB more", async () => {
  const pans = ["it.pan", "output.pan"].map(
    (target) => () =>
      fed({ kind: target === "it.pan" ? "panner" : "gain" }, TONE, {
        modules: { lfo: { kind: "lfo", frequency: 20 } },
        cables: { [`lfo -> ${target}`]: 1 },
      }),
  );
  function native() {
    const panner = new Tone.Panner();
    Tone.connect(play([sine(1000, 0.05).map((x) => Math.SQRT2 * x)]), panner);
    Tone.connect(play([sine(20, 0.05)]), panner.pan);
    return panner;
  }
  const patch = (context) => {
    const merger = context.createChannelMerger(6);
    Tone.connect(merger, context.rawContext.destination);
    [native, ...pans].forEach((make, i) => {
      const split = new Tone.Split();
      Tone.connect(make(), split);
      for (const side of [0, 1]) Tone.connect(split, merger, side, 2 * i + side);
    });
  };
  const heard = await renderChannels(0.05, patch, 6);
  for (let i = 2; i < 6; i++) expect(errorLevel(heard[i], heard[i % 2])).toBeLessThan(-80);
});
