import * as Tone from "tone";
import {
  AutoFilter,
  AutoWah,
  BiquadFilter,
  Crossover,
  DJFilter,
  EnvelopeFollower,
  EQ3,
  FeedbackCombFilter,
  Filter,
  FilterBank,
  LowpassCombFilter,
  ModularSynth,
  MonoSynth,
  MultibandCompressor,
  MultibandSplit,
  OnePoleFilter,
  ParametricEQ,
  PeakLimiter,
  Phaser,
  PluckSynth,
  PolySynth,
} from "../src/index.js";
import { noise } from "./measure.js";
import { play } from "./render.js";

function feed(node) {
  Tone.connect(play([noise(9600)], node.context), node);
  return node;
}

/**
 * Every node, with options unlike its defaults, options that it must refuse, and `sound`, which
 * makes it play and returns one of its outputs. It is silent without the options that it `needs`.
 */
export const NODES = [
  {
    Node: Filter,
    options: { frequency: 900, type: "highpass", rolloff: -30, family: "elliptic", Q: 2, detune: 50, ripple: 2 },
    bad: [{ rolloff: -5 }, /rolloff must be .*got -5/],
    sound: feed,
  },
  {
    Node: FilterBank,
    options: { frequency: 900, rolloff: -24, voices: [{ Q: 3 }, { type: "bandpass", frequency: 2000 }] },
    bad: [{ voices: [{}, { type: "low" }] }, /voices\[1\].type must be one of .*got "low"/],
    sound: (bank) => feed(bank.voices[1]),
  },
  {
    Node: BiquadFilter,
    options: { frequency: 900, type: "highpass", Q: -3, detune: 50, gain: 2 },
    bad: [{ type: "low" }, /type must be one of .*got "low"/],
    sound: feed,
  },
  {
    Node: OnePoleFilter,
    options: { frequency: "A6", type: "highpass", detune: 50 },
    bad: [{ type: "notch" }, /type must be one of "lowpass", "highpass"; got "notch"/],
    sound: feed,
  },
  {
    Node: FeedbackCombFilter,
    options: { delayTime: 0.0031, resonance: -0.75 },
    bad: [{ delayTime: 2 }, /delayTime must be a time from 0 to 1 s; got 2/],
    sound: feed,
  },
  {
    Node: LowpassCombFilter,
    options: { delayTime: 0.0031, resonance: 0.75, dampening: 5000, loopDampening: 2000 },
    bad: [{ loopDampening: -1 }, /loopDampening must be .*got -1/],
    sound: feed,
  },
  {
    Node: AutoFilter,
    options: {
      frequency: 9,
      type: "triangle",
      depth: 0.75,
      baseFrequency: 300,
      octaves: 3,
      wet: 0.75,
      filter: { family: "bessel", rolloff: -24, Q: 2 },
    },
    bad: [{ filter: { family: "moog" } }, /filter.family must be one of .*got "moog"/],
    sound: (node) => feed(node).start(0),
  },
  {
    Node: Phaser,
    options: { frequency: 6, type: "triangle", baseFrequency: 500, octaves: 2, Q: 1, wet: 0.75 },
    bad: [{ feedback: 2 }, /feedback must be a number from -1 to 1; got 2/],
    sound: feed,
  },
  {
    Node: AutoWah,
    options: {
      baseFrequency: 200,
      octaves: 4,
      sensitivity: -3,
      Q: 3,
      gain: 5,
      follower: 0.1,
      wet: 0.75,
      filter: { rolloff: -24 },
    },
    bad: [{ follower: "soon" }, /follower must be a time from 0 up; got "soon"/],
    sound: feed,
  },
  {
    Node: MultibandCompressor,
    options: { lowFrequency: 400, highFrequency: 5000, rolloff: -48, mid: { threshold: -40, ratio: 8 } },
    bad: [{ low: { ratio: 0 } }, /low.ratio must be a number from 1 to 20; got 0/],
    sound: feed,
  },
  {
    Node: Crossover,
    options: { frequencies: [700], rolloff: -12, Q: 1.5, smoothing: 0.05 },
    bad: [{ rolloff: -36 }, /rolloff must be one of -12, -24, -48, -96; got -36/],
    sound: (node) => feed(node).bands[1],
  },
  {
    Node: MultibandSplit,
    options: { lowFrequency: 200, highFrequency: 900, rolloff: -48 },
    bad: [{ highFrequency: "high" }, /highFrequency must be .*got "high"/],
    sound: (node) => feed(node).mid,
  },
  {
    Node: EQ3,
    options: { low: -Infinity, mid: 3, high: -9, lowFrequency: 200, rolloff: -96 },
    bad: [{ high: NaN }, /high must be decibels up to 120, or -Infinity; got NaN/],
    sound: feed,
  },
  {
    Node: ParametricEQ,
    options: { bands: [{ frequency: 900, gain: -15, rolloff: -48, shelfFamily: "chebyshev2" }], oversample: "2x" },
    bad: [{ bands: [{ Q: -1 }] }, /bands\[0\].Q must be a finite number from 0 up; got -1/],
    sound: feed,
  },
  {
    Node: DJFilter,
    options: { position: -0.4, Q: 3, lowest: 100, highest: 8000, family: "bessel", rolloff: -36 },
    bad: [{ position: 2 }, /position must be a number from -1 to 1; got 2/],
    sound: feed,
  },
  {
    Node: PeakLimiter,
    options: { ceiling: -9, gain: 3, release: 0.05, attack: 0.002, truePeak: false },
    bad: [{ attack: 1 }, /attack must be a time from 0 to 0.1 s; got 1/],
    sound: feed,
  },
  {
    Node: EnvelopeFollower,
    options: { attack: 0.02, release: 0.05, max: 0.5 },
    bad: [{ release: -1 }, /release must be a time from 0 up; got -1/],
    sound: feed,
  },
  {
    Node: MonoSynth,
    options: {
      volume: -6,
      oscillator: { type: "square" },
      envelope: { attack: 0.02 },
      filter: { rolloff: -36, Q: 3 },
      filterEnvelope: { attack: 0.05, baseFrequency: 300 },
      keyTracking: 0.5,
      velocityToCutoff: 1,
    },
    bad: [{ keyTracking: 9 }, /keyTracking must be a number from -4 to 4; got 9/],
    sound: (synth) => synth.triggerAttack("G3", 0, 0.7),
  },
  {
    Node: PluckSynth,
    options: { volume: -6, attackNoise: 2, dampening: 3000, loopDampening: 6000, resonance: 0.98, release: "8n" },
    bad: [{ resonance: 2 }, /resonance must be a number from 0 to 1; got 2/],
    sound: (synth) => synth.triggerAttack("G3", 0),
  },
  {
    Node: PolySynth,
    options: {
      volume: -6,
      detune: 30,
      maxPolyphony: 5,
      oscillator: { type: "fatsquare", count: 2 },
      envelope: { attack: 0.02 },
    },
    bad: [{ envelope: {}, maxPolyphony: 0 }, /maxPolyphony must be a whole number from 1 to 256; got 0/],
    sound: (synth) => synth.triggerAttack(["G3", "D4"], 0, 0.7),
  },
  {
    Node: ModularSynth,
    options: {
      volume: -6,
      detune: 30,
      maxPolyphony: 5,
      modules: {
        saw: { kind: "oscillator", type: "sawtooth", count: 2 },
        sweep: { kind: "envelope", attack: "32n", attackCurve: [0, 0.8, 1] },
        filter: { kind: "filter", rolloff: -24, frequency: "A4", Q: 3 },
      },
      cables: { "saw -> filter": 1, "filter -> output": 0.5, "sweep * velocity -> filter.detune": 2400 },
      envelope: { attack: 0.02 },
    },
    needs: ["modules", "cables"],
    bad: [{ cables: { "key -> outptu": 1 } }, /"key -> outptu" leads to "outptu".*Did you mean "output"/],
    sound: (synth) => synth.triggerAttack(["G3", "D4"], 0, 0.7),
  },
].map((entry) => ({ name: entry.Node.name, ...entry }));

/** Every Tone object that a node holds, however deep. */
export function partsOf(node, parts = new Set()) {
  if (Array.isArray(node)) node.forEach((item) => partsOf(item, parts));
  else if (node instanceof Tone.BaseContext || parts.has(node)) return parts;
  else if (node?.context instanceof Tone.BaseContext && "disposed" in node)
    partsOf(Object.values(node), parts.add(node));
  else if (
    node?.constructor === Object ||
    /^(Split|Sweep|Lfo|WorkletVoices|ModularVoices|PatchableMix)$/.test(node?.constructor?.name)
  )
    partsOf(Object.values(node), parts);
  return parts;
}

export function publicMembers(object) {
  const names = new Set();
  for (let link = object; link !== Object.prototype; link = Object.getPrototypeOf(link)) {
    for (const name of Object.getOwnPropertyNames(link)) if (!name.startsWith("_")) names.add(name);
  }
  return [...names];
}
