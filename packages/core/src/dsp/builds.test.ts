// Each kernel is built twice, and a strict Content Security Policy gets the JavaScript. The tables say what to compare.
import { describe, expect, test } from "vitest";
import { liveFilter } from "../../test/engine.js";
import { maxDifference, noise, peak } from "../../test/signals.js";
import { CIRCUITS } from "../../test/specs.js";
import { MixLaw } from "../constants.js";
import { layOut } from "../design/layout.js";
import { FADER, STEPS, UNITS } from "../generated/layouts.js";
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
import { compile, MODULES, valuesOf } from "../patch/index.js";
import { Synth, SYNTH_KERNELS } from "../synth/index.js";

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
  const envelope = { attack: 0.01, decay: 0.03, sustain: 0.6, release: 0.02, releaseCurve: [1, 0.2, 0] };

  /** More notes than a vector has lanes. One is bent, the parameters jump, and a cable moves each of `cabled`. */
  function playChord(module, cabled, chain) {
    const cables = { "module -> output": 1, ...(MODULES[module.kind].hasInput && { "saw -> module": 1 }) };
    for (const name of cabled) cables[`wobble * velocity -> module.${name}`] = name === "detune" ? 700 : 0.4;
    const wobble = { kind: "oscillator", frequency: 20, keyTracking: 0 };
    const modules = { wobble, saw: { kind: "oscillator", partials: [1, 0.5, 0.3, 0.2] }, module };
    const program = compile({ modules, cables, envelope }, { filterOf: () => chain });
    const values = valuesOf({ modules, cables, envelope });
    const smaller = Object.fromEntries(Object.entries(values).map(([path, value]) => [path, 0.8 * value]));
    return (arena) => {
      const synth = new Synth({ build: (make) => make(arena) }, RATE, true);
      synth.schedule({ kind: "set", time: 0, polyphony: 8, smoothing: 0.01, values, program });
      synth.schedule({ kind: "set", time: 0.06, polyphony: 8, smoothing: 0.01, values: smaller });
      for (let id = 0; id < 6; id++) {
        const note = { id, frequency: 110 * (id + 2), velocity: 0.8, duration: 0.08 - 0.008 * id };
        synth.schedule({ kind: "attack", time: 0.003 * id, ...note });
      }
      synth.schedule({ kind: "change", time: 0.02, id: 1, values: { detune: 300, cutoff: 500 }, seconds: 0.02 });
      synth.drive("detune").samples = Float32Array.of(10);
      return eachBlock((block) => (synth.process(block, block.at, false) ? [...synth.left, ...synth.right] : []));
    };
  }

  const kinds = Object.keys(STEPS).filter((kind) => kind in MODULES && kind !== "filter");
  test.each(kinds)("in the module %s", (kind) => {
    const declared = Object.entries(MODULES[kind].options);
    const parameters = declared.flatMap(([name, { is }]) => (is === "parameter" ? name : []));
    const types = MODULES[kind].options.type?.choices ?? [undefined];
    for (const type of types) {
      const difference = differenceIn(SYNTH_KERNELS, playChord({ kind, type, count: 3 }, parameters));
      // An envelope is drawn in pieces that end where any lane's does, and float32 rounds along each piece.
      // The output's envelope does that too, which shows on a source as slow as an LFO.
      expect(difference, type).toBeLessThan(["envelope", "lfo"].includes(kind) ? 1e-5 : 1e-6);
    }
  });

  test("in the voices' filters", () => {
    const filter = { kind: "filter", frequency: 900, Q: 8 };
    for (const chain of CHAINS)
      expect(differenceIn(SYNTH_KERNELS, playChord(filter, ["detune"], chain))).toBeLessThan(1e-6);
  });
});
