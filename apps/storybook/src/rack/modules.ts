/** What each module of the rack is. Both its sound and its script are made from this table. */
import * as Buttertone from "buttertone";
import * as Tone from "tone";
import { within, type Choice, type Control, type Slider } from "../controls/controls.js";
import * as like from "../controls/filter-controls.js";
import { DJ_CONTROLS, FOLLOWER_TIMES, LIMITER_CONTROLS } from "../controls/mix-controls.js";
import { PLUCK_CONTROLS } from "../controls/pluck-controls.js";
import * as small from "../controls/small-filter-controls.js";
import { withVoices } from "../controls/voices.js";
import { cents, filterSignals, hertz, IN, morphSignal, NOTES, OUT, share, signal, type Kind } from "./kind.js";

const tone = (
  name: "Oscillator" | "Noise" | "Player" | "LFO" | "Envelope" | "Gain" | "Delay" | "Waveform" | "Volume",
) => [`Tone.${name}`, Tone[name]] as Kind["Node"];
const ours = (name: Exclude<keyof typeof Buttertone, "describe" | "preload" | "readPreset" | "writePreset">) =>
  [name, Buttertone[name]] as Kind["Node"];

const under = (path: string, tag: string, controls: Control[]) =>
  controls.map((control) => ({ ...within(path, control), label: control.label + tag }));
const filterShape = (family: string, Q: number) => [
  like.type(),
  like.family({ value: family }),
  like.rolloff({ min: -96 }),
  like.resonance({ value: Q }),
  like.drive(),
  like.morph(),
];

const WAVES = ["sawtooth", "square", "triangle", "sine"];
const wave = (name: string, value: string, options = WAVES): Choice => ({ name, label: "Waveform", options, value });
const volume = (value: number) => like.level({ name: "volume", label: "Volume", max: 6, floor: undefined, value });
const rate = (value: number) => like.frequency({ label: "Rate", min: 0.05, max: 40, value });
const seconds = (name: string, label: string, value: number, max = 4): Slider => ({
  name,
  label,
  min: 0.002,
  max,
  unit: "s",
  value,
});
const adsr = (path: string, tag = "") =>
  under(path, tag, [
    seconds("attack", "Attack", 0.004),
    seconds("decay", "Decay", 0.2),
    like.amount({ name: "sustain", label: "Sustain", value: 0.5 }),
    seconds("release", "Release", 0.1),
  ]);
const sweep = (bottom: number, octaves: number) => [
  like.frequency({ name: "baseFrequency", max: 4000, value: bottom }),
  like.amount({ name: "octaves", label: "Sweep", max: 7, step: 0.1, unit: "oct", value: octaves }),
];
const split = (name: string, label: string, value: number) => like.frequency({ name, label, value });
const SPLITS = [split("lowFrequency", "Low split", 400), split("highFrequency", "High split", 2500)];
const SPLIT_SIGNALS = [
  hertz("lowFrequency", "Low split"),
  hertz("highFrequency", "High split"),
  signal("Q", "Q", 1, 4),
];
const COMB_SIGNALS = [signal("delayTime", "Delay", 0.002, 0.02, "s"), signal("resonance", "Resonance", 0.3, 1)];
const BANDS = [
  ["low", "Low"],
  ["mid", "Mid"],
  ["high", "High"],
];
const PAIR = [0, 1];

const VOICE = [
  wave("oscillator.type", "sawtooth", [...WAVES, "fatsawtooth", "pwm"]),
  volume(-12),
  ...under("filter.", "", filterShape("ladder", 4)),
  like.frequency({ name: "filterEnvelope.baseFrequency", max: 4000, value: 300 }),
  like.amount({ name: "filterEnvelope.octaves", label: "Envelope", max: 6, step: 0.1, unit: "oct", value: 3 }),
  ...adsr("envelope."),
  ...adsr("filterEnvelope.", ", filter"),
];

const PITCHES = Array.from(
  { length: 49 },
  (_, i) => `${"C C# D Eb E F F# G Ab A Bb B".split(" ")[i % 12]}${1 + Math.floor(i / 12)}`,
);
export const STEPS = ["A1", "A1", "A2", "A1", "C2", "rest", "G2", "E2"].map((value, i): Choice => ({
  name: `step${i + 1}`,
  label: `Step ${i + 1}`,
  options: ["rest", ...PITCHES],
  value,
}));
const LENGTHS = ["32n", "16n", "8n", "4n", "2n"];

/** A link leaves out the values that are as here, so a default never changes. */
export const KINDS = {
  oscillator: {
    label: "Oscillator",
    variable: "oscillator",
    Node: tone("Oscillator"),
    controls: [wave("type", "sawtooth"), like.frequency({ label: "Pitch", max: 4000, value: 110 }), volume(-9)],
    starts: true,
    inputs: [NOTES, hertz("frequency", "Pitch"), cents("detune", "Detune", 36)],
    outputs: [OUT],
    plays: "pitch",
  },
  noise: {
    label: "Noise",
    variable: "noise",
    Node: tone("Noise"),
    controls: [{ name: "type", label: "Colour", options: ["white", "pink", "brown"], value: "pink" }, volume(-9)],
    starts: true,
    inputs: [],
    outputs: [OUT],
  },
  sound: {
    label: "Your own sound",
    variable: "sound",
    Node: tone("Player"),
    controls: [volume(-3)],
    fixed: { loop: true, autostart: true },
    inputs: [],
    outputs: [OUT],
  },
  keyboard: { label: "Keyboard", variable: "keyboard", controls: [], inputs: [], outputs: [NOTES] },
  sequencer: {
    label: "Sequencer",
    variable: "sequencer",
    controls: [
      ...STEPS,
      { name: "interval", label: "Step length", options: LENGTHS, value: "16n" },
      { name: "gate", label: "Note length", options: LENGTHS, value: "32n" },
    ],
    inputs: [],
    outputs: [NOTES],
  },
  lfo: {
    label: "LFO",
    variable: "lfo",
    Node: tone("LFO"),
    controls: [wave("type", "sine"), rate(0.5)],
    fixed: { min: -1, max: 1 },
    starts: true,
    inputs: [signal("frequency", "Rate", 1, 20, "Hz")],
    outputs: [OUT],
  },
  envelope: {
    label: "Envelope",
    variable: "envelope",
    Node: tone("Envelope"),
    controls: adsr(""),
    inputs: [NOTES],
    outputs: [OUT],
    plays: "gate",
  },
  amplifier: {
    label: "Amplifier",
    variable: "amplifier",
    Node: tone("Gain"),
    controls: [like.amount({ name: "gain", label: "Gain", value: 0.5 })],
    inputs: [IN, share("gain", "Gain")],
    outputs: [OUT],
  },
  delay: {
    label: "Delay",
    variable: "delay",
    Node: tone("Delay"),
    controls: [{ ...seconds("delayTime", "Time", 0.375, 2), min: 0.005 }],
    fixed: { maxDelay: 2 },
    inputs: [IN, signal("delayTime", "Time", 0.002, 0.02, "s")],
    outputs: [OUT],
  },
  scope: {
    label: "Scope",
    variable: "scope",
    Node: tone("Waveform"),
    controls: [],
    inputs: [IN],
    outputs: [OUT],
    display: "scope",
  },
  output: {
    label: "Output",
    variable: "output",
    Node: tone("Volume"),
    controls: [volume(-3), like.tempo()],
    inputs: [IN],
    outputs: [],
  },
  filter: {
    label: "Filter",
    variable: "filter",
    Node: ours("Filter"),
    controls: [like.frequency(), ...filterShape("butterworth", 1), like.gain()],
    inputs: [IN, ...filterSignals(), morphSignal()],
    outputs: [OUT],
    display: "curve",
  },
  biquadFilter: {
    label: "BiquadFilter",
    variable: "biquad",
    Node: ours("BiquadFilter"),
    controls: small.BIQUAD_CONTROLS,
    inputs: [IN, ...filterSignals().filter(({ name }) => name !== "drive")],
    outputs: [OUT],
    display: "curve",
  },
  onePoleFilter: {
    label: "OnePoleFilter",
    variable: "onePole",
    Node: ours("OnePoleFilter"),
    controls: small.ONE_POLE_CONTROLS,
    inputs: [IN, cents("detune", "Detune")],
    outputs: [OUT],
    display: "curve",
  },
  feedbackCombFilter: {
    label: "FeedbackCombFilter",
    variable: "comb",
    Node: ours("FeedbackCombFilter"),
    controls: small.COMB_CONTROLS,
    inputs: [IN, ...COMB_SIGNALS],
    outputs: [OUT],
    display: "curve",
  },
  lowpassCombFilter: {
    label: "LowpassCombFilter",
    variable: "resonator",
    Node: ours("LowpassCombFilter"),
    controls: small.LOWPASS_COMB_CONTROLS,
    inputs: [IN, ...COMB_SIGNALS],
    outputs: [OUT],
    display: "curve",
  },
  autoFilter: {
    label: "AutoFilter",
    variable: "autoFilter",
    Node: ours("AutoFilter"),
    controls: [
      rate(2),
      ...sweep(200, 4),
      like.amount({ name: "depth", label: "Depth" }),
      like.amount({ name: "wet", label: "Wet/dry" }),
      ...under("filter.", "", filterShape("butterworth", 3)),
    ],
    starts: true,
    inputs: [
      IN,
      signal("frequency", "Rate", 1, 20, "Hz"),
      share("depth", "Depth"),
      share("wet", "Wet/dry"),
      ...filterSignals("filter."),
      morphSignal("filter."),
    ],
    outputs: [OUT],
    display: "curve",
  },
  phaser: {
    label: "Phaser",
    variable: "phaser",
    Node: ours("Phaser"),
    controls: [
      rate(0.3),
      ...sweep(300, 3),
      like.amount({ name: "wet", label: "Wet/dry", value: 0.5 }),
      like.amount({ name: "feedback", label: "Feedback", min: -0.9, max: 0.9, value: 0.6 }),
      like.amount({ name: "stages", label: "Stages", min: 1, max: 16, step: 1, value: 4 }),
      like.resonance({ min: 0.3, value: 0.7 }),
    ],
    remakes: ["stages"],
    inputs: [
      IN,
      signal("frequency", "Rate", 1, 20, "Hz"),
      signal("Q", "Q", 0.3, 10),
      signal("feedback", "Feedback", 0.3, 1),
      share("wet", "Wet/dry"),
    ],
    outputs: [OUT],
    display: "curve",
  },
  autoWah: {
    label: "AutoWah",
    variable: "wah",
    Node: ours("AutoWah"),
    controls: [
      ...sweep(200, 5),
      like.level({ name: "sensitivity", label: "Sensitivity", max: 0, floor: undefined, value: -6 }),
      { ...seconds("follower", "Follower", 0.1, 1), min: 0.01 },
      like.amount({ name: "wet", label: "Wet/dry" }),
      ...under("filter.", "", filterShape("ladder", 6)),
    ],
    inputs: [
      IN,
      share("wet", "Wet/dry"),
      cents("filter.detune", "Detune"),
      signal("Q", "Q", 4, 20),
      morphSignal("filter."),
    ],
    outputs: [OUT],
    display: "curve",
  },
  filterBank: {
    label: "FilterBank",
    variable: "bank",
    Node: ours("FilterBank"),
    controls: PAIR.flatMap((i) =>
      under(`voices.${i}.`, ` ${i + 1}`, [
        like.type({ value: "bandpass" }),
        like.frequency({ value: [700, 1800][i] }),
        like.resonance({ value: 6 }),
      ]),
    ),
    inputs: PAIR.flatMap((i) => [
      { name: `voices.${i}`, label: `In ${i + 1}` },
      ...filterSignals(`voices.${i}.`, ` ${i + 1}`),
    ]),
    outputs: PAIR.map((i) => ({ name: `voices.${i}`, label: `Out ${i + 1}` })),
    display: "curve",
  },
  crossover: {
    label: "Crossover",
    variable: "crossover",
    Node: ours("Crossover"),
    controls: [split("frequencies.0", "Split", 500)],
    inputs: [IN, hertz("frequencies.0", "Split"), SPLIT_SIGNALS[2]],
    outputs: ["Low", "High"].map((label, i) => ({ name: `bands.${i}`, label })),
    display: "curve",
  },
  multibandSplit: {
    label: "MultibandSplit",
    variable: "split",
    Node: ours("MultibandSplit"),
    controls: SPLITS,
    inputs: [IN, ...SPLIT_SIGNALS],
    outputs: BANDS.map(([name, label]) => ({ name, label })),
    display: "curve",
  },
  eq3: {
    label: "EQ3",
    variable: "tone",
    Node: ours("EQ3"),
    controls: [...BANDS.map(([name, label]) => like.level({ name, label, floor: undefined })), ...SPLITS],
    inputs: [IN, ...BANDS.map(([name, label]) => share(name, label)), ...SPLIT_SIGNALS],
    outputs: [OUT],
    display: "curve",
  },
  multibandCompressor: {
    label: "MultibandCompressor",
    variable: "compressor",
    Node: ours("MultibandCompressor"),
    controls: [...BANDS.flatMap(([name, label]) => like.compressorBand(name, label, -24, 3)), ...SPLITS],
    inputs: [IN, ...SPLIT_SIGNALS],
    outputs: [OUT],
    display: "curve",
  },
  parametricEQ: {
    label: "ParametricEQ",
    variable: "eq",
    Node: ours("ParametricEQ"),
    controls: PAIR.flatMap((i) =>
      under(`bands.${i}.`, ` ${i + 1}`, [
        like.type({ value: "peaking" }),
        like.frequency({ value: [300, 3000][i] }),
        like.gain(),
        like.resonance(),
      ]),
    ),
    inputs: [IN, ...PAIR.flatMap((i) => filterSignals(`bands.${i}.`, ` ${i + 1}`))],
    outputs: [OUT],
    display: "curve",
  },
  monoSynth: {
    label: "MonoSynth",
    variable: "synth",
    Node: ours("MonoSynth"),
    controls: VOICE,
    inputs: [
      NOTES,
      hertz("frequency", "Pitch"),
      cents("detune", "Bend", 36),
      share("volume", "Volume"),
      ...filterSignals("filter."),
      morphSignal("filter."),
    ],
    outputs: [OUT],
    plays: "mono",
    display: "curve",
  },
  pluckSynth: {
    label: "PluckSynth",
    variable: "string",
    Node: ours("PluckSynth"),
    controls: PLUCK_CONTROLS,
    inputs: [NOTES, share("volume", "Volume")],
    outputs: [OUT],
    plays: "mono",
    display: "curve",
  },
  polySynth: {
    label: "PolySynth",
    variable: "poly",
    Node: ours("PolySynth"),
    controls: withVoices(VOICE),
    remakes: ["voice"],
    inputs: [NOTES, cents("detune", "Bend", 36), share("volume", "Volume")],
    outputs: [OUT],
    plays: "poly",
    display: "curve",
  },
  djFilter: {
    label: "DJFilter",
    variable: "dj",
    Node: ours("DJFilter"),
    controls: DJ_CONTROLS,
    inputs: [IN, signal("position", "Position", 0.5, 1), signal("Q", "Q", 1, 10)],
    outputs: [OUT],
    display: "curve",
  },
  peakLimiter: {
    label: "PeakLimiter",
    variable: "limiter",
    Node: ours("PeakLimiter"),
    controls: LIMITER_CONTROLS,
    inputs: [
      IN,
      signal("ceiling", "Ceiling", 3, 20, "dB"),
      signal("gain", "Gain", 6, 20, "dB"),
      signal("release", "Release", 0.05, 1, "s"),
    ],
    outputs: [OUT],
  },
  envelopeFollower: {
    label: "EnvelopeFollower",
    variable: "follower",
    Node: ours("EnvelopeFollower"),
    controls: [
      ...FOLLOWER_TIMES,
      like.amount({ name: "min", label: "Min", min: -1, value: 0 }),
      like.amount({ name: "max", label: "Max", min: -1 }),
    ],
    inputs: [IN, signal("attack", "Attack", 0.002, 0.2, "s"), signal("release", "Release", 0.05, 1, "s")],
    outputs: [OUT],
  },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;
