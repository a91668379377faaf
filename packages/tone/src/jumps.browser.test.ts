import * as Tone from "tone";
import { describe, expect, test } from "vitest";
import { energyAbove, errorLevel, maxDifference, noise, rms, sliderSweep } from "../test/measure.js";
import { at, play, RATE, render, signal, sine, through } from "../test/render.js";
import { AutoFilter, EQ3, Filter, MonoSynth } from "./index.js";

/** Calls `set` 60 times a second, with values from `from` to `to` and back. */
function slide(from, to, set) {
  for (const { value, time } of sliderSweep(1, 2)) at(time, () => set(from + (to - from) * (value - 1)));
}

function underLfo(control, min, max, options) {
  const filter = new Filter({ frequency: 1200, rolloff: -24, ...options });
  return [filter, new Tone.LFO(3, min, max).connect(filter[control]).start()];
}

test.each([
  ["lfo.max", () => underLfo("frequency", 300, 600), 600, 3600, ([, lfo], value) => (lfo.max = value)],
  ["lfo.min", () => underLfo("frequency", 300, 3600), 300, 2000, ([, lfo], value) => (lfo.min = value)],
  ["the max of an LFO on Q", () => underLfo("Q", 1, 2), 2, 9, ([, lfo], value) => (lfo.max = value)],
  [
    "an LFO's amplitude",
    () => underLfo("detune", -900, 900),
    1,
    0.2,
    ([, lfo], value) => (lfo.amplitude.value = value),
  ],
  ["eq3.low", () => [new EQ3({ lowFrequency: 1500 })], 0, -20, ([eq], value) => (eq.low.value = value)],
  ["autoFilter.wet", () => [new AutoFilter().start()], 1, 0, ([node], value) => (node.wet.value = value)],
  ["autoFilter.depth", () => [new AutoFilter(3, 500).start()], 1, 0.1, ([node], value) => (node.depth.value = value)],
])("a slider on %s leaves under -100 dB above 3 kHz", async (_, make, from, to, set) => {
  const output = await through(sine(1000, 1), () => {
    const parts = make();
    slide(from, to, (value) => set(parts, value));
    return parts[0];
  });
  expect(rms(output)).toBeGreaterThan(0.1);
  expect(energyAbove(output, 3000)).toBeLessThan(-100);
});

test.each([
  ["a triangle", (time) => 500 + 4000 * Math.abs(((time * 11) % 1) - 0.5)],
  ["a 5 kHz sine", (time) => 2000 + 1500 * Math.sin(2 * Math.PI * 5000 * time)],
  ["a pluck that is struck again", (time) => 200 + 5000 * Math.exp(-40 * ((time + 0.001) % 0.1))],
  [
    "noise",
    (
      (values) => (time) =>
        2000 + 1500 * values[Math.round(time * RATE)]
    )(noise(RATE, 9)),
  ],
])("%s on the cutoff is followed exactly", async (_, cutoff) => {
  const hear = (smoothing) =>
    through(noise(RATE / 2), () => {
      const filter = new Filter({ frequency: 0, rolloff: -24, smoothing });
      Tone.connect(play([signal(0.5, cutoff)]), filter.frequency);
      return filter;
    });
  expect(errorLevel(await hear(0.01), await hear(0))).toBeLessThan(-100);
});

describe("a note starts at its cutoff", () => {
  const phrase = (smoothing, options, notes) =>
    render(0.6, () => {
      const synth = new MonoSynth({
        envelope: { attack: 0, release: 0.05 },
        filter: { smoothing },
        ...options,
      }).toDestination();
      for (const [note, time] of notes) synth.triggerAttackRelease(note, 0.1, time);
    });
  const leaping = { attack: 0, baseFrequency: 100, octaves: 6, sustain: 1, release: 0.02 };

  test.each([
    [
      "with a filter attack of 0",
      { filterEnvelope: leaping },
      [
        ["C6", 0.1003],
        ["C6", 0.35],
      ],
    ],
    [
      "in the last note's release",
      { filterEnvelope: { ...leaping, release: 0.3 } },
      [
        ["C6", 0.1],
        ["C6", 0.22],
      ],
    ],
    [
      "with key tracking",
      { keyTracking: 1, filterEnvelope: { octaves: 0 } },
      [
        ["C2", 0.1],
        ["C6", 0.25],
        ["C3", 0.45],
      ],
    ],
  ])("%s", async (_, options, notes) => {
    expect(errorLevel(await phrase(0.01, options, notes), await phrase(0, options, notes))).toBeLessThan(-60);
  });

  test("in a Filter whose input starts with the jump", async () => {
    const hear = (smoothing) =>
      through(noise(4800).fill(0, 0, 2000), () => {
        const filter = new Filter({ frequency: 100, smoothing });
        filter.frequency.setValueAtTime(6400, 2000 / RATE);
        return filter;
      });
    expect(maxDifference(await hear(0.01), await hear(0))).toBeLessThan(1e-6);
  });

  test("but a long glide carries on across a gap in the sound", async () => {
    const gains = await through(
      signal(0.3, (time) => Number(time < 0.05 || time > 0.2)),
      () => {
        const filter = new Filter({ type: "lowshelf", frequency: 12000, smoothing: 0.5 });
        filter.gain.setValueAtTime(20, 0.02);
        return filter;
      },
    );
    const x = (8.406 * (0.21 - 0.02)) / 0.5;
    expect(Math.log10(gains[0.21 * RATE])).toBeCloseTo(1 - Math.exp(-x) * (1 + x + (x * x) / 2), 2);
  });
});

// Firefox cannot suspend an offline render.
describe.runIf("suspend" in OfflineAudioContext.prototype)("in a native offline context's suspend()", () => {
  async function suspended(make, steps) {
    const native = new OfflineAudioContext(1, 1.5 * RATE, RATE);
    const context = new Tone.OfflineContext(native);
    const node = make(context);
    Tone.connectSeries(play([new Float32Array(native.length).fill(1)], context), node, native.destination);
    for (const [time, step] of steps) {
      void native.suspend(time).then(() => {
        step(node, native);
        return native.resume();
      });
    }
    return (await context.render()).getChannelData(0);
  }

  test.each([
    ["a Filter's type", (context) => new Filter({ context }), (node) => (node.type = "highpass")],
    [
      "its type and cutoff",
      (context) => new Filter({ context }),
      (node) => node.set({ type: "highpass", frequency: 900 }),
    ],
    [
      "an AutoFilter's filter",
      (context) => new AutoFilter({ context }),
      (node) => node.set({ filter: { type: "highpass" } }),
    ],
  ])("a change of %s is heard", async (_, make, change) => {
    const output = await suspended(make, [[0.2, change]]);
    expect([output[0.19 * RATE], output[0.3 * RATE]].map((x) => Math.abs(Math.round(1000 * x)))).toEqual([1000, 0]);
  });

  test("a type that was changed while the node was disconnected is the first thing heard", async () => {
    const output = await suspended(
      (context) => new Filter({ context }),
      [
        [0.2, (node) => (node.disconnect().type = "highpass")],
        [1.2, (node, native) => node.connect(native.destination)],
      ],
    );
    const fresh = await through(new Float32Array(2400).fill(1), () => new Filter({ type: "highpass" }));
    expect(maxDifference(output.subarray(1.2 * RATE, 1.25 * RATE), fresh)).toBeLessThan(1e-6);
  });
});
