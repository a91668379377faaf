import { describe, expect, test } from "vitest";
import { decibels, energyAbove, errorLevel, maxDifference, peak, rms, sliderSweep } from "../../../test/measure.js";
import { EXAMPLE, GATE } from "../../../test/patches.js";
import { at, RATE, render, renderApart } from "../../../test/render.js";
import { amplitudeOf } from "../../../test/side-by-side.js";
import { ModularSynth } from "../index.js";

const sum = (takes) => takes[0].map((_, i) => takes.reduce((total, take) => total + take[i], 0));

describe("notes are independent", () => {
  test("two that start half a cycle apart have LFOs that cancel, unless the LFO is shared", async () => {
    const takes = await renderApart(0.5, 2, () =>
      [false, true].map((shared) => {
        const modules = { lfo: { kind: "lfo", frequency: 10, shared } };
        const synth = new ModularSynth({ modules, cables: { "lfo -> output": 1 }, envelope: GATE });
        return synth.triggerAttack("C4", 0).triggerAttack("E4", 0.05);
      }),
    );
    expect(takes.map((take) => peak(take.subarray(0.1 * RATE)))).toEqual([0, 2].map((x) => expect.closeTo(x, 3)));
  });

  test("two velocities have different Qs", async () => {
    const output = await render(0.5, () => {
      const synth = new ModularSynth({
        modules: { sine: { kind: "oscillator" }, filter: { kind: "filter", frequency: "C4", keyTracking: 1, Q: 0 } },
        cables: { "sine -> filter": 0.1, "filter -> output": 1, "velocity -> filter.Q": 8 },
        envelope: GATE,
        velocityToGain: 0,
      });
      synth.toDestination().triggerAttack(400, 0, 0.25).triggerAttack(1000, 0, 1);
    });
    // At its cutoff, a second-order Butterworth lowpass has a gain of Q / √2.
    const gains = [400, 1000].map((hz) => 10 * Math.SQRT2 * amplitudeOf(output.subarray(0.2 * RATE), hz));
    expect(gains).toEqual([2, 8].map((Q) => expect.closeTo(Q, 2)));
  });

  test("a chord is the sum of its notes played alone", async () => {
    const notes = [48, 55, 60, 64, 71, 74].map((key, i) => [
      440 * 2 ** ((key - 69) / 12),
      0.3 - i / 30,
      i / 70,
      1 - i / 8,
    ]);
    const cables = { ...EXAMPLE.cables, "velocity * wobble -> filter.Q": 4, "key -> envelope.speed": 2 };
    const [chord, ...alone] = await renderApart(0.5, 7, () =>
      [notes, ...notes.map((note) => [note])].map((list) => {
        const synth = new ModularSynth({ ...EXAMPLE, cables, envelope: { release: 0.1 } });
        for (const note of list) synth.triggerAttackRelease(...note);
        return synth;
      }),
    );
    expect(errorLevel(chord, sum(alone))).toBeLessThan(-90);
  });
});

/** Sines, so that all that is heard above 3 kHz is zipper or a click. */
const PURE = {
  modules: {
    sine: { kind: "oscillator", count: 2, spread: 5 },
    table: { kind: "wavetable", frames: [[1], [0.2, 1]] },
    lfo: { kind: "lfo", frequency: 5 },
    wheel: { kind: "signal", value: 0.5 },
    filter: { kind: "filter", frequency: 500 },
    shelf: { kind: "filter", type: "lowshelf" },
    amp: { kind: "gain" },
    panner: { kind: "panner" },
  },
  cables: {
    "sine -> filter": 0.3,
    "table -> filter": 0.3,
    "filter * wheel -> shelf": 1,
    "shelf -> amp": 1,
    "amp -> panner": 1,
    "panner -> output": 1,
    "lfo -> filter.detune": 100,
  },
  envelope: { ...GATE, attack: 0.01, decay: 0.01 },
};

const SLIDERS = [
  ["modules.sine.frequency", 200, 600],
  ["modules.sine.detune", 10, 700],
  ["modules.sine.harmonicity", 1, 2],
  ["modules.sine.spread", 5, 100],
  ["modules.sine.stereoSpread", 0.1, 1],
  ["modules.sine.phase", 10, 360],
  ["modules.sine.fm", 0.1, 1],
  ["modules.table.position", 0.1, 1],
  ["modules.table.keyTracking", 0.1, 1],
  ["modules.lfo.frequency", 1, 20],
  ["modules.wheel.value", 0.1, 1],
  ["modules.filter.frequency", 100, 2000],
  ["modules.filter.Q", 0.7, 8],
  ["modules.filter.morph", 0.1, 1],
  ["modules.shelf.gain", 1, 12],
  ["modules.amp.gain", 0.1, 1],
  ["modules.panner.pan", 0.1, 0.9],
  ["envelope.sustain", 0.1, 1],
  ["envelope.exponent", 0.5, 2],
  ["output.gain", 0.1, 1],
  ["output.pan", 0.1, 0.9],
  ["output.detune", 10, 700],
  ["velocityToGain", 0.1, 1],
  ["cables.amp -> panner", 0.1, 1],
];

test("no Signal under a slider, and no cable from an LFO, leaves zipper", async () => {
  const cabled = SLIDERS.filter(([path]) => /^(modules|output|envelope)\.(?!lfo)/.test(path));
  const make = () => new ModularSynth(PURE).set({ envelope: { sustain: 0.7 } }).triggerAttack("G3", 0, 0.5);
  const slid = await renderApart(1, SLIDERS.length + 1, () => [
    ...SLIDERS.map(([path, low, high]) => {
      const synth = make();
      const signal = path.split(".").reduce((part, name) => part[name], synth);
      for (const { time, value } of sliderSweep(low, high)) signal.setValueAtTime(value, time);
      return synth;
    }),
    make(),
  ]);
  const swept = await renderApart(1, cabled.length, () =>
    cabled.map(([path, low, high]) => {
      const synth = make();
      path.split(".").reduce((part, name) => part[name], synth).value = (low + high) / 2;
      return synth.set({ cables: { [`lfo -> ${path.replace("modules.", "")}`]: (high - low) / 2 } });
    }),
  );
  const names = [...SLIDERS.map(([path]) => path), ...cabled.map(([path]) => `lfo -> ${path}`)];
  const still = slid.pop();
  const faults = [...slid, ...swept].flatMap((take, i) => {
    const [zipper, change] = [energyAbove(take, 3000), errorLevel(take, still)];
    return zipper < -90 && change > -30 ? [] : { name: names[i], zipper, change };
  });
  expect(faults).toEqual([]);
});

const EDITS = {
  "adding a cable": { cables: { "sine -> output": 0.5 } },
  "removing a cable": { cables: { "table -> filter": null } },
  "adding an oscillator": {
    modules: { sub: { kind: "oscillator", harmonicity: 0.5 } },
    cables: { "sub -> filter": 1 },
  },
  "adding an envelope": { modules: { sweep: { kind: "envelope" } }, cables: { "sweep -> filter.detune": 1200 } },
  "putting a filter in the path": {
    modules: { thin: { kind: "filter", type: "highpass", Q: 3 } },
    cables: { "amp -> panner": null, "amp -> thin": 1, "thin -> panner": 1 },
  },
  "removing a source": { modules: { sine: null } },
  "removing a module in the path": { modules: { panner: null }, cables: { "amp -> output": 2 } },
  "changing a module's kind": { modules: { table: { kind: "oscillator", harmonicity: 2 } } },
  "changing a filter's type": { modules: { filter: { type: "highpass" } } },
  "changing the volume": { volume: -12 },
};

test("an edit during a chord does not click, and one that changes nothing that is heard leaves the notes as they are", async () => {
  const edits = [...Object.values(EDITS), { cables: { "lfo -> output": 0 } }, {}];
  const takes = await renderApart(0.8, edits.length, () =>
    edits.map((edit) => {
      const synth = new ModularSynth(PURE).triggerAttack(["C3", "G3", "E4"], 0);
      at(0.45, () => synth.set(edit));
      return synth;
    }),
  );
  const [idle, plain] = takes.splice(-2);
  const faults = takes.flatMap((take, i) => {
    const [click, change] = [energyAbove(take, 3000), errorLevel(take, plain)];
    return click < -80 && change > -30 ? [] : { name: Object.keys(EDITS)[i], click, change };
  });
  expect(faults).toEqual([]);
  expect(decibels(maxDifference(idle, plain) / rms(plain))).toBeLessThan(-80);
});

test("the largest patch at 256 voices plays as many as fit in memory, and another synth plays on", async () => {
  const names = Array.from({ length: 62 }, (_, i) => `comb${i}`);
  const modules = Object.fromEntries(names.map((name) => [name, { kind: "comb" }]));
  const ends = (name) => [`saw -> ${name}`, `${name} -> output`, `lfo -> ${name}.detune`, `lfo -> ${name}.resonance`];
  const patch = {
    modules: { ...modules, saw: { kind: "oscillator", count: 2, stereoSpread: 1 }, lfo: { kind: "lfo" } },
    cables: Object.fromEntries(names.flatMap(ends).map((name) => [name, 0.1])),
  };
  let largest;
  const [first, big, second] = await renderApart(0.03, 3, () => {
    const before = new ModularSynth(EXAMPLE).triggerAttack("C3", 0);
    largest = new ModularSynth({ ...EXAMPLE, maxPolyphony: 256 }).load(patch);
    for (let i = 0; i < 256; i++) largest.triggerAttack(100 + i, 0);
    return [before, largest, new ModularSynth(EXAMPLE).triggerAttack("C3", 0)];
  });
  expect([largest.maxPolyphony, largest.activeVoices > 1, largest.activeVoices < 256]).toEqual([256, true, true]);
  expect(Math.min(rms(big), rms(first))).toBeGreaterThan(0.001);
  expect(second).toEqual(first);
});
