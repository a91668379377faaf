import type { ModularPatch } from "../synth/instruments/modular-synth-options.js";

/** A drum machine's kick: a sine that dives to its pitch, through saturation. Every key plays the same drum. */
export const kick = {
  modules: {
    skin: { kind: "oscillator", frequency: 52, keyTracking: 0 },
    punch: { kind: "envelope", attack: 0, decay: 0.13, sustain: 0, oneShot: true, velocityToGain: 0.4 },
    beater: { kind: "envelope", attack: 0, decay: 0.012, sustain: 0, oneShot: true, velocityToGain: 1 },
    saturation: { kind: "shaper", drive: 8 },
  },
  cables: {
    "punch -> skin.fm": 3.5,
    "beater -> skin.fm": 20,
    "skin * envelope -> saturation": 1,
    "saturation -> output": 1,
  },
  envelope: { attack: 0.001, decay: 0.45, decayCurve: "linear", sustain: 0, oneShot: true },
  output: { gain: 0.16 },
  controls: [
    { label: "Tune", option: "modules.skin.frequency", min: 40, max: 80 },
    { label: "Punch", option: "cables.punch -> skin.fm", min: 0, max: 7 },
    { label: "Click", option: "cables.beater -> skin.fm", min: 0, max: 50 },
    { label: "Decay", option: "envelope.decay", min: 0.15, max: 1.5 },
    { label: "Drive", option: "modules.saturation.drive", min: 0, max: 18 },
  ],
} satisfies ModularPatch;

/** A drum machine's snare: two modes of a shell, and noise for the wires. Every key plays the same drum. */
export const snare = {
  modules: {
    shell: { kind: "oscillator", frequency: 185, keyTracking: 0 },
    overtone: { kind: "oscillator", frequency: 330, keyTracking: 0 },
    thump: { kind: "envelope", attack: 0, decay: 0.3, sustain: 0, oneShot: true },
    noise: { kind: "noise", type: "white" },
    wires: { kind: "filter", type: "bandpass", frequency: 2600, Q: 0.5 },
    saturation: { kind: "shaper", drive: 6 },
  },
  cables: {
    "shell * thump -> saturation": 1,
    "overtone * thump -> saturation": 0.5,
    "thump -> shell.detune": 250,
    "noise -> wires": 1,
    "wires -> saturation": 1,
    "velocity -> wires.detune": 900,
    "saturation -> output": 1,
  },
  envelope: { attack: 0.001, decay: 0.3, decayCurve: "linear", sustain: 0, exponent: 2, oneShot: true },
  output: { gain: 0.17 },
  controls: [
    { label: "Tune", option: "modules.shell.frequency", min: 140, max: 280 },
    { label: "Snap", option: "cables.wires -> saturation", min: 0.2, max: 2 },
    { label: "Tone", option: "modules.wires.frequency", min: 1200, max: 6000 },
    { label: "Decay", option: "envelope.decay", min: 0.1, max: 0.7 },
  ],
} satisfies ModularPatch;

/** A metallic hi-hat, from clashing square waves. It is open while you hold the key, so a short note is a closed hat. */
export const hiHat = {
  modules: {
    top: { kind: "oscillator", type: "square", frequency: 540, keyTracking: 0, count: 3, spread: 1130 },
    bottom: { kind: "oscillator", type: "square", frequency: 1370, keyTracking: 0, count: 3, spread: 790 },
    sizzle: { kind: "noise", type: "white" },
    filter: { kind: "filter", type: "highpass", rolloff: -24, frequency: 7500, Q: 1.5 },
  },
  cables: {
    "top * bottom -> filter": 3,
    "sizzle -> filter": 0.3,
    "filter -> output": 1,
    "velocity -> filter.detune": -300,
  },
  envelope: { attack: 0.001, decay: 0.7, decayCurve: "linear", sustain: 0, release: 0.12, exponent: 2 },
  output: { gain: 0.16 },
  mode: "mono",
  controls: [
    { label: "Tune", option: "modules.bottom.frequency", min: 900, max: 2000 },
    { label: "Tone", option: "modules.filter.frequency", min: 5000, max: 12000 },
    { label: "Sizzle", option: "cables.sizzle -> filter", min: 0, max: 0.6 },
    { label: "Open", option: "envelope.decay", min: 0.15, max: 1.5 },
    { label: "Closed", option: "envelope.release", min: 0.04, max: 0.4 },
  ],
} satisfies ModularPatch;
