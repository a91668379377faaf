import type { ModularPatch } from "../synth/instruments/modular-synth-options.js";

/** A harp that rings on. Each pluck of the string has its own overtones, so a sine keeps the fundamental even. */
export const harp = {
  modules: {
    string: { kind: "string", resonance: 0.996, dampening: 9000, loopDampening: 6000, release: 1000 },
    finger: { kind: "filter", rolloff: -6, frequency: 500, keyTracking: 0.8 },
    overtones: { kind: "filter", type: "highpass", rolloff: -24, frequency: 480, keyTracking: 1 },
    fundamental: { kind: "oscillator" },
  },
  cables: {
    "string -> finger": 1,
    "finger -> overtones": 1,
    "overtones -> output": 5,
    "fundamental * envelope -> output": 1,
    "velocity -> finger.detune": 2400,
    "key -> string.loopDampening": 2500,
    "key -> envelope.speed": 0.5,
    "key -> output.pan": 0.2,
  },
  envelope: { attack: 0.002, decay: 3.5, decayCurve: "linear", sustain: 0, exponent: 2, oneShot: true },
  output: { gain: 0.09 },
  controls: [
    { label: "Brightness", option: "modules.finger.frequency", min: 150, max: 2000 },
    { label: "Overtones", option: "cables.overtones -> output", min: 2, max: 7 },
    { label: "Body", option: "cables.fundamental * envelope -> output", min: 0.5, max: 1.4 },
    { label: "Ring", option: "envelope.decay", min: 0.8, max: 7 },
  ],
} satisfies ModularPatch;

/** A short, wide pluck for arpeggios and house chords: a filter snaps shut on a square and two detuned saws. */
export const synthPluck = {
  modules: {
    square: { kind: "oscillator", type: "square" },
    saws: { kind: "oscillator", type: "sawtooth", harmonicity: 2, count: 2, stereoSpread: 1, randomPhase: true },
    snap: { kind: "envelope", attack: 0, decay: 0.9, sustain: 0, release: 0.9, velocityToGain: 0.5 },
    filter: { kind: "filter", rolloff: -24, frequency: 600, keyTracking: 0.8, Q: 1.5 },
  },
  cables: {
    "square -> filter": 0.6,
    "saws -> filter": 0.7,
    "filter -> output": 1,
    "snap -> filter.detune": 5400,
    "timbre -> filter.detune": 2400,
  },
  envelope: { attack: 0.002, decay: 1.4, decayCurve: "linear", sustain: 0, release: 1.2, exponent: 2 },
  output: { gain: 0.12 },
  velocityToGain: 0.7,
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 300, max: 3000 },
    { label: "Resonance", option: "modules.filter.Q", min: 1, max: 5 },
    { label: "Snap", option: "cables.snap -> filter.detune", min: 1200, max: 6000 },
    { label: "Decay", option: "modules.snap.decay", min: 0.15, max: 3 },
    { label: "Release", option: "envelope.release", min: 0.1, max: 3 },
  ],
} satisfies ModularPatch;

/** A woody West Coast pluck. One envelope folds a sine and opens a filter, as a low-pass gate does. */
export const foldPluck = {
  modules: {
    sine: { kind: "oscillator" },
    strike: { kind: "envelope", attack: 0.002, decay: 1.8, sustain: 0.1, release: 1, velocityToGain: 0.6 },
    folder: { kind: "shaper", type: "fold", drive: 2 },
    gate: { kind: "filter", frequency: 600, keyTracking: 0.7 },
  },
  cables: {
    "sine -> folder": 1,
    "folder -> gate": 1,
    "gate -> output": 1,
    "strike -> folder.drive": 16,
    "random -> folder.drive": 1.5,
    "timbre -> folder.drive": 8,
    "strike -> gate.detune": 4200,
    "random -> output.pan": 0.4,
  },
  envelope: { attack: 0.002, decay: 3, sustain: 0, oneShot: true },
  output: { gain: 0.13 },
  velocityToGain: 0.7,
  controls: [
    { label: "Fold", option: "cables.strike -> folder.drive", min: 0, max: 22 },
    { label: "Strike", option: "modules.strike.decay", min: 0.15, max: 4 },
    { label: "Tone", option: "modules.gate.frequency", min: 300, max: 3000 },
    { label: "Decay", option: "envelope.decay", min: 0.4, max: 6 },
  ],
} satisfies ModularPatch;
