import type { ModularPatch } from "../synth/instruments/modular-synth-options.js";

/** A tearing hard-sync lead. Velocity sets how far it sweeps, and pressure sweeps it again. */
export const syncLead = {
  modules: {
    saw: { kind: "oscillator", type: "sawtooth", syncRatio: 1.6 },
    body: { kind: "oscillator", type: "triangle" },
    sweep: { kind: "envelope", attack: 0.02, decay: 1.2, decayCurve: "linear", sustain: 0.2, exponent: 2 },
    vibrato: { kind: "lfo", frequency: 5.5, delay: 0.4, fadeIn: 0.6 },
    filter: { kind: "filter", frequency: 6000, keyTracking: 0.3 },
    lowCut: { kind: "filter", type: "highpass", frequency: 60 },
  },
  cables: {
    "saw -> filter": 1,
    "body -> filter": 0.3,
    "filter -> lowCut": 1,
    "lowCut -> output": 1,
    "sweep * velocity -> saw.syncRatio": 4,
    "pressure -> saw.syncRatio": 3,
    "vibrato -> output.detune": 14,
  },
  envelope: { attack: 0.005, sustain: 1, release: 0.25 },
  output: { gain: 0.089 },
  velocityToGain: 0.5,
  mode: "mono",
  portamento: 0.03,
  controls: [
    { label: "Sync", option: "modules.saw.syncRatio", min: 1, max: 6 },
    { label: "Sweep", option: "cables.sweep * velocity -> saw.syncRatio", min: 0, max: 8 },
    { label: "Decay", option: "modules.sweep.decay", min: 0.1, max: 4 },
    { label: "Cutoff", option: "modules.filter.frequency", min: 1000, max: 14000 },
    { label: "Vibrato", option: "cables.vibrato -> output.detune", min: 0, max: 50 },
    { label: "Glide", option: "portamento", min: 0, max: 0.3 },
  ],
} satisfies ModularPatch;

/** A reedy FM lead, whose modulator feeds back into itself. Pressure makes it snarl. */
export const fmLead = {
  modules: {
    carrier: { kind: "oscillator" },
    modulator: { kind: "oscillator", harmonicity: 2, phase: 180 },
    bite: { kind: "envelope", attack: 0.02, decay: 1, sustain: 0.65, velocityToGain: 0.6 },
    index: { kind: "gain" },
    vibrato: { kind: "lfo", frequency: 5.8, delay: 0.3, fadeIn: 0.5 },
  },
  cables: {
    "modulator -> modulator.phase": 40,
    "modulator * bite -> index": 1,
    "index -> carrier.phase": 130,
    "carrier -> output": 1,
    "key -> index.gain": -0.25,
    "pressure -> index.gain": 0.8,
    "vibrato -> output.detune": 16,
  },
  envelope: { attack: 0.008, decay: 0.6, sustain: 0.85, release: 0.25 },
  output: { gain: 0.068 },
  velocityToGain: 0.6,
  mode: "legato",
  portamento: 0.04,
  controls: [
    { label: "Brightness", option: "cables.index -> carrier.phase", min: 30, max: 200 },
    { label: "Feedback", option: "cables.modulator -> modulator.phase", min: 0, max: 55 },
    { label: "Bite", option: "modules.bite.attack", min: 0.003, max: 0.5 },
    { label: "Vibrato", option: "cables.vibrato -> output.detune", min: 0, max: 50 },
    { label: "Glide", option: "portamento", min: 0, max: 0.3 },
  ],
} satisfies ModularPatch;

/** The pulse wave of an 8-bit console, with a blip an octave up at the start of each note. */
export const chipLead = {
  modules: {
    pulse: { kind: "oscillator", type: "pulse", width: 0.5, centred: true },
    blip: { kind: "envelope", attack: 0.025, attackCurve: [1, 1], decay: 0.001, sustain: 0 },
    vibrato: { kind: "lfo", type: "triangle", frequency: 7, delay: 0.25, fadeIn: 0.1 },
  },
  cables: {
    "pulse -> output": 1,
    "blip -> pulse.detune": 1200,
    "vibrato -> output.detune": 30,
    "timbre -> pulse.width": -0.5,
  },
  envelope: { attack: 0.002, decay: 0.25, decayCurve: "linear", sustain: 0.6, release: 0.06 },
  output: { gain: 0.08 },
  controls: [
    { label: "Width", option: "modules.pulse.width", min: 0, max: 0.8 },
    { label: "Blip", option: "cables.blip -> pulse.detune", min: 0, max: 2400 },
    { label: "Vibrato", option: "cables.vibrato -> output.detune", min: 0, max: 80 },
    { label: "Sustain", option: "envelope.sustain", min: 0, max: 1 },
  ],
} satisfies ModularPatch;

/** A breathy pan flute. A comb filter is its pipe, in which the breath rings at the pitch of the note. */
export const panFlute = {
  modules: {
    tone: { kind: "oscillator", partials: [1, 0.04, 0.16, 0.01, 0.04] },
    breath: { kind: "noise", type: "white" },
    chiff: { kind: "envelope", attack: 0.008, decay: 0.3, sustain: 0.25, velocityToGain: 0.6 },
    lips: { kind: "filter", type: "bandpass", frequency: 1100, keyTracking: 0.6, Q: 0.8 },
    pipe: { kind: "comb", resonance: -0.9, loopDampening: 7000 },
    vibrato: { kind: "lfo", frequency: 5, delay: 0.3, fadeIn: 0.7 },
  },
  cables: {
    "breath * chiff -> lips": 1,
    "breath * pressure -> lips": 0.3,
    "lips -> pipe": 1,
    "pipe -> output": 1.2,
    "tone * envelope -> output": 1,
    "vibrato -> tone.detune": 10,
    "vibrato * tone -> output": 0.12,
  },
  envelope: { attack: 0.04, decay: 0.5, sustain: 0.9, release: 0.35 },
  output: { gain: 0.077 },
  velocityToGain: 0.7,
  controls: [
    { label: "Breath", option: "cables.pipe -> output", min: 0, max: 2.5 },
    { label: "Air", option: "modules.lips.frequency", min: 500, max: 3000 },
    { label: "Attack", option: "envelope.attack", min: 0.01, max: 0.4 },
    { label: "Vibrato", option: "cables.vibrato -> tone.detune", min: 0, max: 40 },
  ],
} satisfies ModularPatch;

/** A singing voice: three formants that open from "oh" to "ah", and go on towards "eh" with timbre. */
export const vowel = {
  modules: {
    throat: { kind: "oscillator", type: "sawtooth" },
    mouth: { kind: "signal", value: 1 },
    opening: { kind: "envelope", attack: 0.2, sustain: 1, release: 1.5, velocityToGain: 0.4 },
    low: { kind: "filter", frequency: 400, keyTracking: 0.15, Q: 3 },
    middle: { kind: "filter", type: "bandpass", frequency: 760, Q: 7 },
    high: { kind: "filter", type: "bandpass", frequency: 2750, Q: 12 },
    vibrato: { kind: "lfo", frequency: 5.4, delay: 0.2, fadeIn: 0.6 },
  },
  cables: {
    "throat -> low": 1,
    "throat -> middle": 1,
    "throat -> high": 1,
    "low -> output": 0.35,
    "middle -> output": -1.4,
    "high -> output": 1.2,
    "mouth * opening -> low.detune": 1050,
    "mouth * opening -> middle.detune": 750,
    "timbre -> low.detune": -400,
    "timbre -> middle.detune": 850,
    "vibrato -> output.detune": 22,
  },
  envelope: { attack: 0.08, sustain: 1, release: 0.5 },
  output: { gain: 0.19 },
  velocityToGain: 0.7,
  controls: [
    { label: "Mouth", option: "modules.mouth.value", min: 0, max: 1 },
    { label: "Tongue", option: "modules.middle.frequency", min: 650, max: 1500 },
    { label: "Opening", option: "modules.opening.attack", min: 0.03, max: 1.5 },
    { label: "Presence", option: "cables.high -> output", min: 0, max: 3 },
    { label: "Vibrato", option: "cables.vibrato -> output.detune", min: 0, max: 60 },
  ],
} satisfies ModularPatch;
