import type { ModularPatch } from "../synth/instruments/modular-synth-options.js";

/** A plucked string over a wooden body, between a guitar and a harp. A harder pluck is brighter. */
export const harp = {
  modules: {
    string: { kind: "string", resonance: 0.992, dampening: 500, loopDampening: 7000, release: 8, endsNote: true },
    finger: { kind: "filter", frequency: 1400, keyTracking: 0.6 },
    body: { kind: "filter", type: "peaking", frequency: 220, Q: 1, gain: 4 },
  },
  cables: {
    "string -> finger": 1,
    "finger -> body": 1,
    "body -> output": 1,
    "velocity -> finger.detune": 2400,
    "key -> string.resonance": 0.003,
    "key -> string.loopDampening": 2500,
    "key -> output.pan": 0.2,
  },
  envelope: { attack: 0.002, sustain: 1, release: 2 },
  output: { gain: 0.1 },
  controls: [
    { label: "Brightness", option: "modules.finger.frequency", min: 300, max: 4000 },
    { label: "Sustain", option: "modules.string.resonance", min: 0.95, max: 0.993 },
    { label: "Body", option: "modules.body.gain", min: 0, max: 8 },
    { label: "Release", option: "envelope.release", min: 0.1, max: 4 },
  ],
} satisfies ModularPatch;

/** A short, wide pluck for arpeggios and house chords: a filter snaps shut on detuned saws. */
export const synthPluck = {
  modules: {
    saws: { kind: "oscillator", type: "sawtooth", count: 3, spread: 22, stereoSpread: 0.8, randomPhase: true },
    square: { kind: "oscillator", type: "square" },
    snap: { kind: "envelope", attack: 0, decay: 0.6, sustain: 0, release: 0.6, velocityToGain: 0.5 },
    filter: { kind: "filter", rolloff: -24, frequency: 420, keyTracking: 0.8, Q: 1.5 },
  },
  cables: {
    "saws -> filter": 1,
    "square -> filter": 0.5,
    "filter -> output": 1,
    "snap -> filter.detune": 5400,
    "timbre -> filter.detune": 2400,
  },
  envelope: { attack: 0.002, decay: 1.4, decayCurve: "linear", sustain: 0, release: 1.2, exponent: 2 },
  output: { gain: 0.1 },
  velocityToGain: 0.7,
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 250, max: 3000 },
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
    strike: { kind: "envelope", attack: 0.002, decay: 1, sustain: 0.1, release: 1, velocityToGain: 0.6 },
    folder: { kind: "shaper", type: "fold", drive: 2 },
    gate: { kind: "filter", frequency: 600, keyTracking: 0.7 },
  },
  cables: {
    "sine -> folder": 1,
    "folder -> gate": 1,
    "gate -> output": 1,
    "strike -> folder.drive": 15,
    "random -> folder.drive": 1.5,
    "timbre -> folder.drive": 8,
    "strike -> gate.detune": 4200,
    "random -> output.pan": 0.4,
  },
  envelope: { attack: 0.002, decay: 3, sustain: 0, oneShot: true },
  output: { gain: 0.1 },
  velocityToGain: 0.7,
  controls: [
    { label: "Fold", option: "cables.strike -> folder.drive", min: 0, max: 22 },
    { label: "Strike", option: "modules.strike.decay", min: 0.15, max: 4 },
    { label: "Tone", option: "modules.gate.frequency", min: 300, max: 3000 },
    { label: "Decay", option: "envelope.decay", min: 0.4, max: 6 },
  ],
} satisfies ModularPatch;
