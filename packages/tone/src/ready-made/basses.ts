import type { ModularPatch } from "../synth/instruments/modular-synth-options.js";

/** A squelchy acid line. Overlap two notes to slide, and play at full velocity for an accent. */
export const acid = {
  modules: {
    saw: { kind: "oscillator", type: "sawtooth" },
    sweep: { kind: "envelope", attack: 0.003, decay: 1.2, sustain: 0, release: 1.2 },
    accent: { kind: "envelope", attack: 0.025, decay: 0.5, sustain: 0, velocityToGain: 1, exponent: 4 },
    filter: { kind: "filter", family: "diode", frequency: 700, keyTracking: 0.3, Q: 16, oversample: "2x" },
    overdrive: { kind: "shaper", drive: 12 },
    lowCut: { kind: "filter", type: "highpass", frequency: 45 },
  },
  cables: {
    "saw -> filter": 1,
    "filter -> overdrive": 1,
    "overdrive -> lowCut": 1,
    "lowCut -> output": 1,
    "sweep -> filter.detune": 2400,
    "accent -> filter.detune": 1500,
    "timbre -> filter.detune": 1800,
  },
  envelope: { attack: 0.003, decay: 3, sustain: 0.7, release: 0.04 },
  output: { gain: 0.096 },
  velocityToGain: 0.7,
  mode: "legato",
  portamento: 0.06,
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 450, max: 3000 },
    { label: "Resonance", option: "modules.filter.Q", min: 1, max: 19 },
    { label: "Sweep", option: "cables.sweep -> filter.detune", min: 600, max: 4200 },
    { label: "Decay", option: "modules.sweep.decay", min: 0.15, max: 6 },
    { label: "Accent", option: "cables.accent -> filter.detune", min: 0, max: 2400 },
    { label: "Drive", option: "modules.overdrive.drive", min: 6, max: 24 },
  ],
} satisfies ModularPatch;

/** A round, punchy analog bass: three oscillators that overload a ladder filter. */
export const ladderBass = {
  modules: {
    saw: { kind: "oscillator", type: "sawtooth" },
    square: { kind: "oscillator", type: "square" },
    octave: { kind: "oscillator", type: "sawtooth", harmonicity: 2, detune: 5 },
    punch: { kind: "envelope", attack: 0.002, decay: 0.7, sustain: 0.15, release: 0.3, velocityToGain: 0.7 },
    filter: { kind: "filter", family: "ladder", rolloff: -24, frequency: 650, keyTracking: 0.5, Q: 4, coupled: true },
  },
  cables: {
    "saw -> filter": 0.6,
    "square -> filter": 0.4,
    "octave -> filter": 0.35,
    "filter -> output": 1,
    "punch -> filter.detune": 4200,
    "pressure -> filter.detune": 1800,
  },
  envelope: { attack: 0.003, decay: 1, sustain: 0.75, release: 0.12 },
  output: { gain: 0.12 },
  velocityToGain: 0.6,
  mode: "mono",
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 280, max: 4000 },
    { label: "Resonance", option: "modules.filter.Q", min: 1, max: 16 },
    { label: "Punch", option: "cables.punch -> filter.detune", min: 0, max: 6000 },
    { label: "Decay", option: "modules.punch.decay", min: 0.1, max: 4 },
    { label: "Drive", option: "modules.filter.drive", min: 0, max: 18 },
    { label: "Glide", option: "portamento", min: 0, max: 0.3 },
  ],
} satisfies ModularPatch;

/** A deep sine bass that starts with a knock, and is saturated so that small speakers can play it. */
export const subBass = {
  modules: {
    sine: { kind: "oscillator", type: "sine" },
    knock: { kind: "envelope", attack: 0, decay: 0.07, sustain: 0, oneShot: true, velocityToGain: 0.6 },
    warmth: { kind: "shaper", drive: 6 },
    tone: { kind: "filter", frequency: 900 },
  },
  cables: {
    "sine * envelope -> warmth": 1,
    "warmth -> tone": 1,
    "tone -> output": 1,
    "knock -> sine.detune": 1900,
    "pressure -> warmth.drive": 9,
  },
  envelope: { attack: 0.003, decay: 2, decayCurve: "linear", sustain: 0.6, release: 0.3 },
  output: { gain: 0.1 },
  velocityToGain: 0.6,
  mode: "legato",
  portamento: 0.08,
  controls: [
    { label: "Knock", option: "cables.knock -> sine.detune", min: 0, max: 3600 },
    { label: "Warmth", option: "modules.warmth.drive", min: 0, max: 24 },
    { label: "Tone", option: "modules.tone.frequency", min: 150, max: 4000 },
    { label: "Release", option: "envelope.release", min: 0.1, max: 2 },
    { label: "Glide", option: "portamento", min: 0, max: 0.3 },
  ],
} satisfies ModularPatch;

/** A dark, churning bass for drum and bass: detuned saws beat against each other, over a steady sine. */
export const reeseBass = {
  modules: {
    saws: { kind: "oscillator", type: "sawtooth", count: 2, spread: 36, stereoSpread: 0.4, randomPhase: true },
    filter: { kind: "filter", rolloff: -24, frequency: 900, keyTracking: 0.4 },
    lowCut: { kind: "filter", type: "highpass", rolloff: -24, frequency: 420, keyTracking: 1 },
    sub: { kind: "oscillator", type: "sine" },
  },
  cables: {
    "saws -> filter": 1,
    "filter -> lowCut": 1,
    "lowCut -> output": 1,
    "sub -> output": 0.35,
    "velocity -> filter.detune": 1500,
    "timbre -> filter.detune": 2400,
    "pressure -> saws.spread": 40,
  },
  envelope: { attack: 0.01, sustain: 1, release: 0.25 },
  output: { gain: 0.19 },
  velocityToGain: 0.5,
  mode: "legato",
  portamento: 0.1,
  controls: [
    { label: "Cutoff", option: "modules.filter.frequency", min: 250, max: 6000 },
    { label: "Detune", option: "modules.saws.spread", min: 10, max: 70 },
    { label: "Width", option: "modules.saws.stereoSpread", min: 0, max: 1 },
    { label: "Sub", option: "cables.sub -> output", min: 0, max: 0.7 },
    { label: "Glide", option: "portamento", min: 0, max: 0.4 },
  ],
} satisfies ModularPatch;

/** A dubstep growl: an LFO folds a wave and opens a filter, in eighth notes at the Transport's tempo. */
export const wobbleBass = {
  modules: {
    triangle: { kind: "oscillator", type: "triangle" },
    folder: { kind: "shaper", type: "fold", drive: 22 },
    filter: { kind: "filter", rolloff: -24, frequency: 750, keyTracking: 0.3, Q: 2.5 },
    sub: { kind: "oscillator", type: "sine" },
    wobble: { kind: "lfo", frequency: "8n", phase: 90 },
  },
  cables: {
    "triangle -> folder": 1,
    "folder -> filter": 1,
    "filter -> output": 0.7,
    "sub -> output": 0.6,
    "wobble -> folder.drive": 7,
    "wobble -> filter.detune": 2000,
    "velocity -> filter.detune": 700,
    "timbre -> wobble.detune": 1200,
  },
  envelope: { attack: 0.005, sustain: 1, release: 0.12 },
  output: { gain: 0.063 },
  velocityToGain: 0.5,
  mode: "mono",
  controls: [
    { label: "Rate", option: "modules.wobble.frequency", min: 0.5, max: 12 },
    { label: "Depth", option: "cables.wobble -> filter.detune", min: 0, max: 3000 },
    { label: "Growl", option: "modules.folder.drive", min: 8, max: 28 },
    { label: "Cutoff", option: "modules.filter.frequency", min: 300, max: 2000 },
    { label: "Resonance", option: "modules.filter.Q", min: 1, max: 6 },
  ],
} satisfies ModularPatch;

/** A tight FM bass for house and funk, which slaps when you play hard. */
export const fmBass = {
  modules: {
    body: { kind: "oscillator" },
    carrier: { kind: "oscillator", harmonicity: 2 },
    slap: { kind: "oscillator", harmonicity: 9 },
    pluck: { kind: "envelope", attack: 0, decay: 1.2, sustain: 0.35, release: 0.5, velocityToGain: 0.5 },
    snap: { kind: "envelope", attack: 0, decay: 0.25, sustain: 0, velocityToGain: 0.8, exponent: 2 },
  },
  cables: {
    "body * pluck -> carrier.phase": 220,
    "slap * snap -> carrier.phase": 130,
    "carrier -> output": 0.8,
    "body -> output": 0.7,
    "key -> pluck.speed": 0.4,
  },
  envelope: { attack: 0.002, decay: 4, sustain: 0.55, release: 0.1 },
  output: { gain: 0.1 },
  velocityToGain: 0.6,
  mode: "mono",
  controls: [
    { label: "Body", option: "cables.body * pluck -> carrier.phase", min: 40, max: 360 },
    { label: "Slap", option: "cables.slap * snap -> carrier.phase", min: 0, max: 300 },
    { label: "Decay", option: "modules.pluck.decay", min: 0.2, max: 5 },
    { label: "Release", option: "envelope.release", min: 0.05, max: 1 },
  ],
} satisfies ModularPatch;
