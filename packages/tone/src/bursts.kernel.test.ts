// A sine at the cutoff plays through a node while one of its controls jumps.
import { createFilter } from "@buttertone/web-audio";
import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { allowedFor, controlsOf, familiesOf, jumpsOf } from "../../core/test/bursts.js";
import { CIRCUITS, TYPES } from "../../core/test/specs.js";
import { hasGain } from "../../core/src/design/types.js";
import { Processor } from "../../core/src/index.js";
import { decibels, maxDifference, peak } from "../test/measure.js";
import { at, play, render, renderApart, signal } from "../test/render.js";
import { Filter, MonoSynth, ParametricEQ, Phaser, PolySynth } from "./index.js";

const RATE = 8000;
/** The jump comes in the middle, when the sharpest of these filters has settled. */
const JUMP = 2.5;
const LEVEL = 0.5;

/** It fades in, so that its start rings nothing. */
const toneAt = (hz) =>
  signal(2 * JUMP, (time) => LEVEL * Math.min(1, 2 * time) * Math.sin(2 * Math.PI * hz * time), RATE);

/** Decibels by which the peak after the jump passes the input's, and the steady peaks before and after. */
function burstOf(output) {
  const between = (from, to) => peak(output.subarray(from * RATE, to * RATE));
  const steady = Math.max(LEVEL, between(JUMP - 0.3, JUMP - 0.05), between(2 * JUMP - 0.25, 2 * JUMP));
  return decibels(between(JUMP - 0.05, 2 * JUMP) / steady);
}

/** Each case is a frequency, and a function that makes a node and schedules its jump. */
async function burstsOf(cases) {
  const bursts = [];
  for (let first = 0; first < cases.length; first += 32) {
    const batch = cases.slice(first, first + 32);
    const patch = () =>
      batch.map(([hz, make]) => {
        const node = make();
        Tone.connect(play([toneAt(hz)]), node);
        return node;
      });
    bursts.push(...(await renderApart(2 * JUMP, batch.length, patch, RATE)).map(burstOf));
  }
  return bursts;
}

function jumping(node, control, to) {
  node[control].setValueAtTime(to, JUMP);
  return node;
}

const sineVoice = (baseFrequency, filter) => ({
  oscillator: { type: "sine", volume: decibels(LEVEL) },
  envelope: { sustain: 1 },
  filterEnvelope: { baseFrequency, octaves: 0 },
  filter,
});

const FALLS = [
  { type: "bandpass", frequency: 110, Q: 20 },
  { type: "notch", frequency: 100, Q: 30 },
  { type: "peaking", frequency: 100, Q: 30, gain: -12 },
  { type: "allpass", frequency: 100, Q: 30 },
  { type: "highpass", frequency: 100, Q: 30 },
  { type: "bandpass", frequency: 110, Q: 20, rolloff: -48 },
  { type: "notch", frequency: 100, Q: 18, family: "ladder" },
  { type: "notch", frequency: 100, Q: 30, oversample: "2x" },
];

describe("when Q falls to 1, the peak grows by under 3 dB", () => {
  const falling = (act) => (options) => [options.frequency, () => act(options)];

  test.each([
    ["in a Filter", (options) => jumping(new Filter(options), "Q", 1)],
    ["with no smoothing", (options) => jumping(new Filter({ ...options, smoothing: 0 }), "Q", 1)],
    [
      "along a ramp, as `modulate` makes it",
      (options) => {
        const filter = new Filter(options);
        filter.Q.linearRampTo(1, 0.02, JUMP);
        return filter;
      },
    ],
    [
      "in a band of an EQ",
      ({ oversample, ...band }) => {
        const eq = new ParametricEQ({ bands: [band], oversample });
        jumping(eq.bands[0], "Q", 1);
        return eq;
      },
    ],
  ])("%s", async (_, act) => {
    const bursts = await burstsOf(FALLS.map(falling(act)));
    expect(FALLS.filter((_, i) => !(bursts[i] < 3))).toEqual([]);
  });

  test.each(FALLS)("in createFilter and in a Processor, for %o", async ({ rolloff = -12, ...options }) => {
    const context = new OfflineAudioContext(1, 2 * JUMP * RATE, RATE);
    const node = jumping(await createFilter(context, { ...options, rolloff }), "Q", 1);
    const input = toneAt(options.frequency);
    const source = new AudioBufferSourceNode(context, { buffer: context.createBuffer(1, input.length, RATE) });
    source.buffer.copyToChannel(input, 0);
    source.connect(node).connect(context.destination);
    source.start();
    expect(burstOf((await context.startRendering()).getChannelData(0))).toBeLessThan(3);

    const Q = input.map((_, i) => (i < JUMP * RATE ? options.Q : 1));
    new Processor({ ...options, order: rolloff / -6, sampleRate: RATE }).process([input], [input], { Q });
    expect(burstOf(input)).toBeLessThan(3);
  });

  test.each([
    ["MonoSynth", (options) => new MonoSynth(options)],
    ["PolySynth", (options) => new PolySynth(Tone.MonoSynth, options)],
  ])("in the voices of a %s", async (_, make) => {
    const patch = () =>
      FALLS.map(({ frequency, ...filter }) => {
        const synth = make(sineVoice(frequency, filter));
        at(JUMP, () => synth.set({ filter: { Q: 1 } }));
        return synth.triggerAttack(frequency, 0);
      });
    const outputs = await renderApart(2 * JUMP, FALLS.length, patch, RATE);
    expect(Math.min(...outputs.map(peak))).toBeGreaterThan(0.2);
    expect(Math.max(...outputs.map(burstOf))).toBeLessThan(3);
  });
});

test("a Phaser lets out no burst when its Q jumps either way", async () => {
  const cases = [1, 4, 10, 24].flatMap((stages) =>
    [
      [10, 0.1],
      [0.1, 10],
      [30, 1],
    ].map(([Q, to]) => [440, () => jumping(new Phaser({ baseFrequency: 440, octaves: 0, stages, Q }), "Q", to)]),
  );
  expect(Math.max(...(await burstsOf(cases)))).toBeLessThan(3);
});

test("a circuit lets out no burst when its drive falls", async () => {
  const cases = CIRCUITS.flatMap((family) =>
    ["lowpass", "highpass", "bandpass"].map((type) => [
      80,
      () => jumping(new Filter({ family, type, frequency: 80, rolloff: -18, Q: 4, drive: 30 }), "drive", 0),
    ]),
  );
  expect(Math.max(...(await burstsOf(cases)))).toBeLessThan(3);
});

test("a resonant lowpass rings on as two undisturbed integrators do", async () => {
  const input = toneAt(100);
  const g = Math.tan((Math.PI * 100) / RATE);
  let [band, low] = [0, 0];
  // Zavalishin's state-variable filter, The Art of VA Filter Design, section 4.4.
  const expected = input.map((x, i) => {
    const damping = Math.SQRT2 / (i < JUMP * RATE ? 20 : 1);
    const bandpass = (band + g * (x - low)) / (1 + g * (g + damping));
    const lowpass = low + g * bandpass;
    [band, low] = [2 * bandpass - band, 2 * lowpass - low];
    return lowpass;
  });
  const filter = () => jumping(new Filter({ frequency: 100, Q: 20, smoothing: 0 }), "Q", 1).toDestination();
  const output = await render(2 * JUMP, () => Tone.connect(play([input]), filter()), RATE);
  expect(maxDifference(output, expected)).toBeLessThan(1e-4);
});

describe("when the cutoff jumps, the peak grows by under 3 dB", () => {
  const JUMPS = [
    [{ type: "allpass" }, 1000, 60],
    [{ type: "allpass", Q: 30 }, 250, 300],
    [{ type: "highpass", rolloff: -48 }, 250, 60],
    [{ type: "notch", Q: 20 }, 500, 2000],
    [{ type: "peaking", Q: 20, gain: -12 }, 500, 100],
    [{ type: "lowshelf", rolloff: -48, gain: -24 }, 250, 60],
  ].flatMap(([options, frequency, to]) =>
    ["butterworth", "biquad"].map((family) => ({ options: { ...options, family, frequency }, to })),
  );

  test.each([
    ["by its frequency", (options, to) => jumping(new Filter(options), "frequency", to)],
    [
      "by its detune",
      (options, to) => jumping(new Filter(options), "detune", 1200 * Math.log2(to / options.frequency)),
    ],
  ])("%s", async (_, act) => {
    const bursts = await burstsOf(JUMPS.map(({ options, to }) => [options.frequency, () => act(options, to)]));
    expect(JUMPS.filter((_, i) => !(bursts[i] < 3))).toEqual([]);
  });

  test("in the voices of a PolySynth", async () => {
    const patch = () =>
      JUMPS.map(({ options: { frequency, ...filter }, to }) => {
        const synth = new PolySynth(Tone.MonoSynth, sineVoice(frequency, filter));
        at(JUMP, () => synth.set({ filterEnvelope: { baseFrequency: to } }));
        return synth.triggerAttack(frequency, 0);
      });
    const outputs = await renderApart(2 * JUMP, JUMPS.length, patch, RATE);
    expect(Math.min(...outputs.map(peak))).toBeGreaterThan(0.2);
    expect(JUMPS.filter((_, i) => !(burstOf(outputs[i]) < 3))).toEqual([]);
  });
});

// core/src/dsp/bursts.test.ts has every rolloff of the other families.
test.each(TYPES)(
  "a jump of Q, gain or morph in a %s stays within the overshoot that the manual gives",
  async (type) => {
    const jumps = [...familiesOf(type), "biquad"].flatMap((family, i) => {
      const rolloffs = family === "biquad" ? [-12, -24, -48, -96] : [-6 * (i + 1)];
      return controlsOf(type).flatMap((control) => jumpsOf({ type, family, control }, rolloffs));
    });
    const bursts = await burstsOf(
      jumps.map(({ family, control, to, ...options }) => {
        const shape = hasGain(type) && family !== "biquad" ? { shelfFamily: family } : { family };
        return [options.frequency, () => jumping(new Filter({ ...options, ...shape }), control, to)];
      }),
    );
    const measured = jumps.map((jump, i) => ({ ...jump, burst: bursts[i] }));
    expect(measured.filter((jump) => !(jump.burst < allowedFor(jump)))).toEqual([]);
  },
);
