import type { ModularPatch } from "../synth/instruments/modular-synth-options.js";

/** A warm string machine: two pulses, one on each side, whose widths move at different rates. */
export const pwmStrings = {
  modules: {
    first: { kind: "oscillator", type: "pulse", width: 0.3, centred: true, detune: -6, randomPhase: true },
    second: { kind: "oscillator", type: "pulse", width: -0.3, centred: true, detune: 6, randomPhase: true },
    slow: { kind: "lfo", frequency: 0.9, keyTracking: 0.4 },
    fast: { kind: "lfo", frequency: 1.4, keyTracking: 0.4 },
    left: { kind: "panner", pan: -0.6 },
    right: { kind: "panner", pan: 0.6 },
    filter: { kind: "filter", frequency: 2000, keyTracking: 0.5 },
  },
  cables: {
    "slow -> first.width": 0.45,
    "fast -> second.width": 0.45,
    "first -> left": 1,
    "second -> right": 1,
    "left -> filter": 1,
    "right -> filter": 1,
    "filter -> output": 1,
    "velocity -> filter.detune": 1400,
    "pressure -> filter.detune": 1200,
  },
  envelope: { attack: 0.3, sustain: 1, release: 1.8 },
  output: { gain: 0.038 },
  velocityToGain: 0.6,
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 400, max: 8000 },
    { label: "Shimmer", option: "modules.fast.frequency", min: 0.3, max: 5 },
    { label: "Attack", option: "envelope.attack", min: 0.01, max: 2 },
    { label: "Release", option: "envelope.release", min: 0.1, max: 4 },
  ],
} satisfies ModularPatch;

/** Seven detuned saws across the whole stereo field, for trance chords and leads. */
export const supersaw = {
  modules: {
    saws: { kind: "oscillator", type: "sawtooth", count: 7, spread: 44, stereoSpread: 1, randomPhase: true },
    centre: { kind: "oscillator", type: "sawtooth" },
    filter: { kind: "filter", frequency: 5000, keyTracking: 0.4 },
  },
  cables: {
    "saws -> filter": 1,
    "centre -> filter": 0.25,
    "filter -> output": 1,
    "velocity -> filter.detune": 2000,
    "pressure -> saws.spread": 30,
  },
  envelope: { attack: 0.006, decay: 0.8, sustain: 0.8, release: 0.8 },
  output: { gain: 0.26 },
  velocityToGain: 0.6,
  controls: [
    { label: "Detune", option: "modules.saws.spread", min: 10, max: 80 },
    { label: "Width", option: "modules.saws.stereoSpread", min: 0, max: 1 },
    { label: "Cutoff", option: "modules.filter.frequency", min: 200, max: 8000 },
    { label: "Resonance", option: "modules.filter.Q", min: 1, max: 4 },
    { label: "Attack", option: "envelope.attack", min: 0.003, max: 2 },
    { label: "Release", option: "envelope.release", min: 0.05, max: 4 },
  ],
} satisfies ModularPatch;

/** Analog brass. The filter swells with each note, while one saw scoops up into tune. */
export const brass = {
  modules: {
    saw: { kind: "oscillator", type: "sawtooth", detune: -4 },
    scooped: { kind: "oscillator", type: "sawtooth", detune: 4 },
    scoop: { kind: "envelope", attack: 0, decay: 0.2, sustain: 0 },
    swell: { kind: "envelope", attack: 0.07, decay: 2.5, sustain: 0.6, release: 0.6, velocityToGain: 0.6 },
    filter: { kind: "filter", rolloff: -24, frequency: 450, keyTracking: 0.7, Q: 1.3 },
  },
  cables: {
    "saw -> filter": 1,
    "scooped -> filter": 0.6,
    "filter -> output": 1,
    "scoop -> scooped.detune": -70,
    "swell -> filter.detune": 4200,
    "pressure -> filter.detune": 1500,
    "random -> output.pan": 0.25,
  },
  envelope: { attack: 0.02, sustain: 1, release: 0.35 },
  output: { gain: 0.08 },
  velocityToGain: 0.6,
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 200, max: 1500 },
    { label: "Blare", option: "cables.swell -> filter.detune", min: 1200, max: 5400 },
    { label: "Swell", option: "modules.swell.attack", min: 0.01, max: 1.5 },
    { label: "Scoop", option: "cables.scoop -> scooped.detune", min: -200, max: 0 },
    { label: "Release", option: "envelope.release", min: 0.1, max: 3 },
  ],
} satisfies ModularPatch;

/** A glassy wavetable pad. Each note wanders through its own sparse, high harmonics, and circles the listener. */
export const glassPad = {
  modules: {
    glass: {
      kind: "wavetable",
      frames: [
        [1, 0.3, 0, 0.1],
        [1, 0.1, 0.6, 0, 0, 0.45],
        [1, 0.4, 0, 0.1, 0, 0, 0, 0.5, 0.25],
        [1, 0, 0.2, 0.4, 0, 0, 0, 0, 0, 0.15, 0, 0.45],
        [1, 0.2, 0, 0, 0.3, 0, 0, 0.1, 0, 0, 0, 0, 0, 0, 0.15, 0.35],
      ],
      position: 0.35,
    },
    halo: { kind: "oscillator", partials: [0, 1, 0, 0.4], count: 2, spread: 16, stereoSpread: 1, randomPhase: true },
    wander: { kind: "lfo", type: "drift", frequency: 0.7 },
    orbit: { kind: "lfo", type: "drift", frequency: 0.4 },
  },
  cables: {
    "glass -> output": 1,
    "halo -> output": 0.35,
    "wander -> glass.position": 0.45,
    "velocity -> glass.position": 0.25,
    "timbre -> glass.position": 0.4,
    "key -> glass.position": -0.1,
    "orbit -> output.pan": 0.5,
  },
  envelope: { attack: 0.5, sustain: 1, release: 3.5 },
  output: { gain: 0.098 },
  velocityToGain: 0.6,
  controls: [
    { label: "Position", option: "modules.glass.position", min: 0, max: 0.8 },
    { label: "Motion", option: "cables.wander -> glass.position", min: 0, max: 0.6 },
    { label: "Rate", option: "modules.wander.frequency", min: 0.1, max: 6 },
    { label: "Halo", option: "cables.halo -> output", min: 0, max: 0.8 },
    { label: "Attack", option: "envelope.attack", min: 0.01, max: 2 },
    { label: "Release", option: "envelope.release", min: 0.1, max: 4 },
  ],
} satisfies ModularPatch;

/** A dark wavetable pad in which a peak climbs through the harmonics, and then sways, as in overtone singing. */
export const overtonePad = {
  modules: {
    waves: {
      kind: "wavetable",
      frames: [
        [1, 0.6, 0.25, 0.1, 0.05],
        [1, 0.4, 0.5, 0.7, 0.3, 0.1, 0.05],
        [1, 0.4, 0.2, 0.15, 0.35, 0.7, 0.3, 0.1, 0.05],
        [1, 0.4, 0.2, 0.12, 0.1, 0.1, 0.3, 0.6, 0.35, 0.1, 0.05],
        [1, 0.4, 0.2, 0.12, 0.1, 0.08, 0.06, 0.1, 0.25, 0.5, 0.25, 0.3, 0.1, 0.05],
        [1, 0.4, 0.2, 0.12, 0.1, 0.08, 0.06, 0.05, 0.05, 0.08, 0.15, 0.4, 0.2, 0.2, 0.25, 0.3, 0.1, 0.05],
      ],
    },
    bed: { kind: "oscillator", type: "triangle", count: 2, spread: 14, stereoSpread: 1, randomPhase: true },
    climb: { kind: "envelope", attack: 2, sustain: 1, release: 4, velocityToGain: 0.6 },
    sway: { kind: "lfo", type: "triangle", frequency: 0.2, shared: true },
  },
  cables: {
    "waves -> output": 1,
    "bed -> output": 0.3,
    "climb -> waves.position": 0.7,
    "sway * climb -> waves.position": 0.3,
    "pressure -> waves.position": 0.4,
  },
  envelope: { attack: 0.4, sustain: 1, release: 3 },
  output: { gain: 0.11 },
  velocityToGain: 0.6,
  controls: [
    { label: "Height", option: "cables.climb -> waves.position", min: 0.2, max: 1 },
    { label: "Climb", option: "modules.climb.attack", min: 0.1, max: 8 },
    { label: "Sway", option: "modules.sway.frequency", min: 0.05, max: 4 },
    { label: "Attack", option: "envelope.attack", min: 0.01, max: 2 },
    { label: "Release", option: "envelope.release", min: 0.1, max: 4 },
  ],
} satisfies ModularPatch;

/** Wind that comes in gusts, and crosses from side to side. Higher keys whistle higher, and pressure brings a storm. */
export const wind = {
  modules: {
    air: { kind: "noise", type: "pink" },
    gusts: { kind: "lfo", type: "drift", frequency: 0.6 },
    direction: { kind: "lfo", type: "drift", frequency: 0.3 },
    rush: { kind: "filter", type: "bandpass", frequency: 350, keyTracking: 0.4, Q: 1 },
    whistle: { kind: "filter", type: "bandpass", frequency: 650, keyTracking: 0.6, Q: 25 },
  },
  cables: {
    "air -> rush": 1,
    "air -> whistle": 1,
    "rush -> output": 1,
    "whistle -> output": 4,
    "gusts -> rush.detune": 1000,
    "gusts -> whistle.detune": 600,
    "velocity -> rush.detune": 600,
    "pressure -> output.detune": 1800,
    "direction -> output.pan": 0.7,
  },
  envelope: { attack: 0.7, sustain: 1, release: 3.5 },
  output: { gain: 0.44 },
  controls: [
    { label: "Gusts", option: "modules.gusts.frequency", min: 0.1, max: 4 },
    { label: "Whistle", option: "cables.whistle -> output", min: 0, max: 8 },
    { label: "Pitch", option: "modules.whistle.frequency", min: 250, max: 2000 },
    { label: "Rush", option: "modules.rush.frequency", min: 120, max: 2000 },
    { label: "Attack", option: "envelope.attack", min: 0.05, max: 2 },
  ],
} satisfies ModularPatch;
