import type { ModularPatch } from "../synth/instruments/modular-synth-options.js";

/** A tine piano in FM, with a stereo tremolo. It is mellow when you play softly, and barks when you dig in. */
export const electricPiano = {
  modules: {
    tone: { kind: "oscillator" },
    pickup: { kind: "oscillator" },
    tine: { kind: "oscillator", harmonicity: 14 },
    bark: { kind: "envelope", attack: 0, decay: 8, sustain: 0.35, release: 2, velocityToGain: 0.8 },
    strike: { kind: "envelope", attack: 0, decay: 1, sustain: 0, velocityToGain: 0.8 },
    keyScaling: { kind: "gain" },
    tremolo: { kind: "lfo", frequency: 4.2, shared: true },
  },
  cables: {
    "pickup * bark -> keyScaling": 1,
    "tine * strike -> keyScaling": 0.2,
    "key -> keyScaling.gain": -0.28,
    "keyScaling -> tone.phase": 110,
    "tone -> output": 1,
    "pickup -> output": 0.4,
    "key -> envelope.speed": 0.5,
    "tremolo -> output.pan": 0.3,
  },
  envelope: { attack: 0.003, decay: 6, decayCurve: "linear", sustain: 0, release: 0.4, exponent: 2 },
  output: { gain: 0.082 },
  velocityToGain: 0.85,
  controls: [
    { label: "Bark", option: "cables.keyScaling -> tone.phase", min: 30, max: 200 },
    { label: "Tine", option: "cables.tine * strike -> keyScaling", min: 0, max: 0.4 },
    { label: "Decay", option: "envelope.decay", min: 1, max: 12 },
    { label: "Tremolo", option: "cables.tremolo -> output.pan", min: 0, max: 1 },
    { label: "Rate", option: "modules.tremolo.frequency", min: 1, max: 9 },
  ],
} satisfies ModularPatch;

/** A jazz organ in a rotating speaker. Its `partials` are the drawbars, and velocity brings out the percussion. */
export const organ = {
  modules: {
    drawbars: { kind: "oscillator", partials: [1, 0.8, 0.7, 0.3] },
    upper: { kind: "oscillator", harmonicity: 2, partials: [0, 0, 0.8, 1, 0, 0.4, 0, 0.5] },
    third: { kind: "oscillator", harmonicity: 3 },
    percussion: { kind: "envelope", attack: 0, decay: 1.2, sustain: 0, velocityToGain: 1 },
    rotor: { kind: "lfo", frequency: 6.2, shared: true },
    horn: { kind: "panner" },
  },
  cables: {
    "drawbars -> output": 0.6,
    "drawbars -> horn": 0.4,
    "upper -> horn": 0.2,
    "third * percussion -> horn": 0.6,
    "horn -> output": 1,
    "rotor -> horn.pan": 0.7,
    "rotor -> output.detune": 7,
    "timbre * upper -> horn": 0.4,
  },
  envelope: { attack: 0.004, sustain: 1, release: 0.05 },
  output: { gain: 0.093 },
  velocityToGain: 0.5,
  controls: [
    { label: "Upper bars", option: "cables.upper -> horn", min: 0, max: 0.8 },
    { label: "Percussion", option: "cables.third * percussion -> horn", min: 0, max: 1.2 },
    { label: "Rotor", option: "modules.rotor.frequency", min: 0.6, max: 8 },
    { label: "Vibrato", option: "cables.rotor -> output.detune", min: 0, max: 20 },
  ],
} satisfies ModularPatch;

/** FM bells that ring on after you let go. Their clang dies away first, and leaves a slowly beating hum. */
export const bells = {
  modules: {
    bell: { kind: "oscillator" },
    metal: { kind: "oscillator", harmonicity: 3.5 },
    hum: { kind: "oscillator", detune: 3 },
    clang: { kind: "envelope", attack: 0, decay: 4, decayCurve: "linear", sustain: 0, exponent: 2, oneShot: true },
    keyScaling: { kind: "gain", gain: 0.4 },
  },
  cables: {
    "metal * clang -> keyScaling": 1,
    "velocity -> keyScaling.gain": 0.6,
    "key -> keyScaling.gain": -0.12,
    "keyScaling -> bell.phase": 130,
    "bell * envelope -> output": 1,
    "hum -> output": 0.25,
    "key -> envelope.speed": 0.35,
    "key -> clang.speed": 0.35,
    "random -> output.pan": 0.4,
  },
  envelope: { attack: 0.002, decay: 5, decayCurve: "linear", sustain: 0, exponent: 2, oneShot: true },
  output: { gain: 0.073 },
  controls: [
    { label: "Clang", option: "cables.keyScaling -> bell.phase", min: 20, max: 200 },
    { label: "Metal", option: "modules.metal.harmonicity", min: 3.2, max: 5.5 },
    { label: "Hum", option: "cables.hum -> output", min: 0.15, max: 0.6 },
    { label: "Ring", option: "envelope.decay", min: 0.5, max: 8 },
  ],
} satisfies ModularPatch;

/** A marimba, from the three modes of a tuned wooden bar. The higher a mode, the sooner it dies. */
export const marimba = {
  modules: {
    bar: { kind: "oscillator" },
    fourth: { kind: "oscillator", harmonicity: 4 },
    tenth: { kind: "oscillator", harmonicity: 9.9 },
    wood: { kind: "envelope", attack: 0, decay: 0.5, sustain: 0, oneShot: true, velocityToGain: 0.7 },
    mallet: { kind: "envelope", attack: 0, decay: 0.09, sustain: 0, oneShot: true, velocityToGain: 1 },
  },
  cables: {
    "bar -> output": 1,
    "fourth * wood -> output": 0.5,
    "tenth * mallet -> output": 0.3,
    "key -> envelope.speed": 0.7,
    "key -> wood.speed": 0.7,
    "key -> output.pan": 0.2,
  },
  envelope: { attack: 0.002, decay: 3, sustain: 0, oneShot: true },
  output: { gain: 0.13 },
  controls: [
    { label: "Wood", option: "cables.fourth * wood -> output", min: 0, max: 1 },
    { label: "Mallet", option: "cables.tenth * mallet -> output", min: 0, max: 0.7 },
    { label: "Decay", option: "envelope.decay", min: 0.4, max: 6 },
    { label: "Width", option: "cables.key -> output.pan", min: 0, max: 0.4 },
  ],
} satisfies ModularPatch;
