// Each kernel is built twice, and a strict Content Security Policy gets the JavaScript. The tables say what to compare.
import { describe, expect, test } from "vitest";
import { liveFilter } from "../../test/engine.js";
import { maxDifference, noise, peak } from "../../test/signals.js";
import { CIRCUITS } from "../../test/specs.js";
import { MixLaw, Synthesis } from "../constants.js";
import { layOut } from "../design/layout.js";
import { FADER, SOURCES, UNITS } from "../generated/layouts.js";
import {
  CHUNK,
  ControlFeed,
  createAudio,
  createContext,
  defaultLimits,
  EFFECT_KERNELS,
  FILTER_KERNELS,
  readAudio,
} from "../process/index.js";
import { buildWavetable, Synth, SYNTH_KERNELS } from "../synth/index.js";

const RATE = 48000;
const BLOCKS = 48;
const MOST_OUTPUTS = 6;
const LINKED = [UNITS.Limiter, UNITS.PeakFollower];
const LENGTH = BLOCKS * CHUNK;
const [LEFT, RIGHT] = [1, 2].map((seed) => noise(LENGTH, seed));
const numbersOf = (names) => Object.values(names).filter(Number.isInteger);
const eachBlock = (run) => Array.from({ length: BLOCKS }, (_, i) => run({ at: i * CHUNK, frames: CHUNK })).flat();

function inBothBuilds(kernels, play) {
  return [kernels.build((arena) => arena), kernels.inScript()].map((arena, i) => {
    expect(arena.kernel.isWasm).toBe(i === 0);
    const output = play(arena);
    arena.free();
    return output;
  });
}

/** As a share of the peak. */
function differenceOf([wasm, script]) {
  expect(peak(wasm)).toBeGreaterThan(0);
  return maxDifference(wasm, script) / peak(wasm);
}

const differenceIn = (kernels, play) => differenceOf(inBothBuilds(kernels, play));

/** It stands still, jumps, sweeps, and turns to noise. */
const restless = (size) =>
  LEFT.map((x, i) => size * [1, 0.4, 0.4 + (i / LENGTH - 0.5), 0.65 + x / 4][Math.floor((4 * i) / LENGTH)]);

/** Plays noise through a class whose parameters get `curves`. The result includes any control that it gives out. */
function playUnit(arena, layout, curves, options, make) {
  const { kernel } = arena;
  const feeds = Object.fromEntries(Object.keys(curves).map((name) => [name, new ControlFeed(arena)]));
  const audio = createAudio(arena, 1);
  const outputs = Array.from({ length: layout === FADER ? 0 : MOST_OUTPUTS }, () => new ControlFeed(arena));
  const context = arena.make((dsp) =>
    createContext(dsp, layout, { sampleRate: RATE, inputOf: (name) => feeds[name], options }),
  );
  arena.make((dsp) => outputs.forEach(({ pointer }, i) => dsp.setOutput(context, i, outputs.length, pointer)));
  const run = arena.make((dsp) => make(dsp, context, audio));
  kernel.dsp.setSmoothing(context, 0.01);
  const read = (address, count) => [...kernel.samples.subarray(address / 8, address / 8 + count)];
  const results = outputs.map(({ pointer }) => kernel.dsp.samplesOf(pointer));
  for (const address of results) kernel.samples.fill(0, address / 8, address / 8 + CHUNK);
  return eachBlock((block) => {
    for (const name in feeds) feeds[name].feed(curves[name], block.at, CHUNK);
    readAudio(kernel, audio, LEFT, RIGHT, block);
    run();
    return [...read(audio, 2 * CHUNK), ...results.flatMap((address) => read(address, CHUNK))];
  });
}

test.each(Object.entries(UNITS))("the two builds of %s agree to the last bit, whatever moves", (_, layout) => {
  const { parameters, kind } = layout;
  const make = (dsp, context, audio) => {
    const unit = dsp.createUnit(kind, context);
    if (LINKED.includes(layout)) dsp.addPair(unit, audio);
    dsp.resetUnit(unit);
    return () => dsp.processUnit(unit, audio, CHUNK, -1, true);
  };
  const outputs = [];
  for (const moving of [[], parameters, ...parameters.map((name) => [name])]) {
    [0.01, 0.9, 30].forEach((size, i) => {
      const curves = Object.fromEntries(moving.map((name) => [name, restless(size)]));
      const options = Object.fromEntries(layout.options.map((name) => [name, i + 1]));
      const play = (arena) => playUnit(arena, layout, curves, options, make);
      outputs.push(inBothBuilds(EFFECT_KERNELS, play));
    });
  }
  // A long delay is silent for as long as this plays, so they are judged together.
  expect(differenceOf([0, 1].map((build) => outputs.flatMap((both) => both[build])))).toBe(0);
});

const chainOf = (family, type, factor = 1) => {
  const layout = layOut({ family, type, order: 3, ripple: 1, attenuation: 60 });
  return { factor, filters: [{ layout, limits: defaultLimits(RATE), smoothing: 0.01, hasExtremes: true }] };
};
const CHAINS = [
  chainOf("butterworth", "lowpass"),
  chainOf("elliptic", "notch"),
  chainOf("butterworth", "peaking", 2),
  ...CIRCUITS.map((family) => chainOf(family, "lowpass", 4)),
];

describe.each([
  ["filter", FILTER_KERNELS],
  ["effect", EFFECT_KERNELS],
])("in the %s kernel, the two builds agree to the last bit", (_, kernels) => {
  test("in a filter whose controls jump, and which crossfades to another", () => {
    const controls = { frequency: restless(400), detune: restless(700), Q: restless(12), gain: restless(9) };
    CHAINS.forEach((chain, i) => {
      const playFilter = (arena) => {
        const { filter, play } = liveFilter(chain, RATE, arena);
        filter.change(CHAINS.at(i - 1), LENGTH / 2);
        return eachBlock(({ at }) => play({ ...controls, drive: controls.gain }, at, LEFT, RIGHT, at, CHUNK));
      };
      expect(differenceIn(kernels, playFilter)).toBe(0);
    });
  });

  test.each(numbersOf(MixLaw))("in a fader of law %i", (law) => {
    const make = (dsp, context, audio) => {
      const fader = dsp.createFader(context);
      return () => dsp.followFader(fader, CHUNK, -1) && dsp.mixFader(fader, audio, audio, CHUNK, true);
    };
    const play = (arena) => playUnit(arena, FADER, { level: restless(0.9) }, { law, first: true }, make);
    expect(differenceIn(kernels, play)).toBe(0);
  });
});

describe("in the synth kernel, the two builds agree but for the order in which the voices are added", () => {
  const WAVE = buildWavetable([1, 0.5, 0.3, 0.2]);
  const curves = { attackCurve: "linear", decayCurve: "exponential", releaseCurve: [1, 0.2, 0] };
  const envelope = { attack: 0.01, decay: 0.03, sustain: 0.6, release: 0.02, ...curves };

  /** An option that is not named here is 1. */
  function optionOf(name, synthesis) {
    if (/wave$/i.test(name)) return WAVE;
    const own = { synthesis, modulation: synthesis % 2 ? Synthesis.AM : Synthesis.FM, count: 3, gain: 0.3, phase: 0.1 };
    return own[name.split(".").at(-1)] ?? 1;
  }

  /** More notes than a vector has lanes. One is bent, and the parameters jump. */
  const playChord = (unit, synthesis, filter) => (arena) => {
    const { parameters, options } = SOURCES[unit];
    const source = { unit, options: Object.fromEntries(options.map((name) => [name, optionOf(name, synthesis)])) };
    const config = { polyphony: 8, smoothing: 0.01, envelope, modulationEnvelope: envelope, keyTracking: 0.5 };
    const set = (time, value, timbre) => {
      const values = Object.fromEntries(parameters.map((name) => [`source.${name}`, value]));
      Object.assign(values, { level: value, "filter.baseFrequency": 900 * value, "filter.Q": 8 * value });
      synth.schedule({ kind: "set", time, config: { ...config, values, velocityToCutoff: 1 }, ...timbre });
    };
    const synth = new Synth({ build: (make) => make(arena) }, RATE);
    set(0, 0.9, { source, filter });
    set(0.06, 0.4);
    for (let id = 0; id < 6; id++) {
      const note = { id, frequency: 110 * (id + 2), velocity: 0.8, duration: 0.08 - 0.008 * id };
      synth.schedule({ kind: "attack", time: 0.003 * id, ...note });
    }
    synth.schedule({ kind: "change", time: 0.02, id: 1, values: { detune: 300, cutoff: 500 }, seconds: 0.02 });
    const cents = [Float32Array.of(10), Float32Array.from(restless(600))];
    return eachBlock((block) => (synth.process(cents, block, block.at, false) ? [...synth.output] : []));
  };

  test.each(Object.keys(SOURCES))("in %s", (unit) => {
    for (const synthesis of numbersOf(Synthesis))
      expect(differenceIn(SYNTH_KERNELS, playChord(unit, synthesis)), Synthesis[synthesis]).toBeLessThan(1e-6);
  });

  test("in the voices' filters", () => {
    for (const chain of CHAINS)
      expect(differenceIn(SYNTH_KERNELS, playChord("Oscillator", Synthesis.Stack, chain))).toBeLessThan(1e-6);
  });
});
