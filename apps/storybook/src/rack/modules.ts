/** What each module of the rack is. Both its sound and its script are made from this table. */
import * as Buttertone from "buttertone";
import * as Tone from "tone";
import type { Choice } from "../controls/controls.js";
import { controlsFor, inside, type Settings } from "../controls/described.js";
import * as like from "../controls/filter-controls.js";
import * as first from "../controls/settings.js";
import { voiceControls } from "../controls/voices.js";
import { cents, filterSignals, hertz, IN, morphSignal, NOTES, OUT, share, signal, type Kind } from "./kind.js";
import { modularControls } from "./modular.js";

type OurName = Exclude<keyof typeof Buttertone, "describe" | "preload" | "readPreset" | "writePreset">;
type ToneName = "Oscillator" | "Noise" | "Player" | "LFO" | "Envelope" | "Gain" | "Delay" | "Waveform" | "Volume";

/** What most modules of one of our nodes have. */
const ours = (name: OurName, variable: string, settings: Settings, inputs: Kind["inputs"]) =>
  ({
    label: name,
    variable,
    Node: [name, Buttertone[name]],
    controls: controlsFor(name, settings),
    inputs,
    outputs: [OUT],
    display: "curve",
  }) as Kind;
const tone = (name: ToneName, label: string, variable: string, controls: Kind["controls"], inputs: Kind["inputs"]) =>
  ({ label, variable, Node: [`Tone.${name}`, Tone[name]], controls, inputs, outputs: [OUT] }) as Kind;

const shape = (path: string, family: string, Q: number) =>
  inside(path, { type: "lowpass", family, rolloff: -24, Q, drive: 0, morph: 0 });
const adsr = (path: string) => first.adsr(path, 0.004, 0.2, 0.5, 0.1);
const volume = (value: number) => controlsFor("Synth", { volume: value });
const pair = (list: string, settings: (index: number) => Settings) => ({
  ...inside(`${list}.0.`, settings(0)),
  ...inside(`${list}.1.`, settings(1)),
});
const pairSignals = (list: string, i: number) => filterSignals(`${list}.${i}.`, ` ${i + 1}`);

const RATE = signal("frequency", "Rate", 1, 20, "Hz");
const WET = share("wet", "Wet/dry");
const BEND_AND_VOLUME = [cents("detune", "Bend", 36), share("volume", "Volume")];
const INNER_FILTER = [...filterSignals("filter."), morphSignal("filter.")];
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
const MAX_DELAY = 2;

const VOICE = {
  "oscillator.type": "sawtooth",
  volume: -12,
  ...shape("filter.", "ladder", 4),
  ...inside("filterEnvelope.", { baseFrequency: 300, octaves: 3 }),
  ...adsr("envelope."),
  ...adsr("filterEnvelope."),
};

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
    ...tone(
      "Oscillator",
      "Oscillator",
      "oscillator",
      [
        ...controlsFor("Oscillator", { type: "sawtooth" }),
        like.frequency({ label: "Pitch", value: 110 }),
        ...volume(-9),
      ],
      [NOTES, hertz("frequency", "Pitch"), cents("detune", "Detune", 36)],
    ),
    starts: true,
    plays: "pitch",
  },
  noise: {
    ...tone("Noise", "Noise", "noise", [...controlsFor("Noise", { type: "pink" }), ...volume(-9)], []),
    starts: true,
  },
  sound: { ...tone("Player", "Your own sound", "sound", volume(-3), []), fixed: { loop: true, autostart: true } },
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
    ...tone("LFO", "LFO", "lfo", controlsFor("LFO", { type: "sine", frequency: 0.5 }), [RATE]),
    fixed: { min: -1, max: 1 },
    starts: true,
  },
  envelope: { ...tone("Envelope", "Envelope", "envelope", controlsFor("Envelope", adsr("")), [NOTES]), plays: "gate" },
  amplifier: tone(
    "Gain",
    "Amplifier",
    "amplifier",
    [like.amount({ name: "gain", label: "Gain", value: 0.5 })],
    [IN, share("gain", "Gain")],
  ),
  delay: {
    ...tone(
      "Delay",
      "Delay",
      "delay",
      controlsFor("Delay", { delayTime: { value: 0.375, max: MAX_DELAY, help: undefined } }),
      [IN, signal("delayTime", "Time", 0.002, 0.02, "s")],
    ),
    fixed: { maxDelay: MAX_DELAY },
  },
  scope: { ...tone("Waveform", "Scope", "scope", [], [IN]), display: "scope" },
  output: { ...tone("Volume", "Output", "output", [...volume(-3), like.tempo()], [IN]), outputs: [] },
  filter: ours("Filter", "filter", { frequency: 1000, ...shape("", "butterworth", 1), gain: 6 }, [
    IN,
    ...filterSignals(),
    morphSignal(),
  ]),
  biquadFilter: ours("BiquadFilter", "biquad", first.BIQUAD, [
    IN,
    ...filterSignals().filter(({ name }) => name !== "drive"),
  ]),
  onePoleFilter: ours("OnePoleFilter", "onePole", first.ONE_POLE, [IN, cents("detune", "Detune")]),
  feedbackCombFilter: ours("FeedbackCombFilter", "comb", first.COMB, [IN, ...COMB_SIGNALS]),
  lowpassCombFilter: ours("LowpassCombFilter", "resonator", first.LOWPASS_COMB, [IN, ...COMB_SIGNALS]),
  autoFilter: {
    ...ours(
      "AutoFilter",
      "autoFilter",
      { frequency: 2, baseFrequency: 200, octaves: 4, depth: 1, wet: 1, ...shape("filter.", "butterworth", 3) },
      [IN, RATE, share("depth", "Depth"), WET, ...INNER_FILTER],
    ),
    starts: true,
  },
  phaser: {
    ...ours("Phaser", "phaser", {}, [IN, RATE, signal("Q", "Q", 0.3, 10), signal("feedback", "Feedback", 0.3, 1), WET]),
    controls: [...controlsFor("Phaser", first.PHASER), like.count("stages", "Stages", 16, 4)],
    remakes: ["stages"],
  },
  autoWah: ours("AutoWah", "wah", { ...first.WAH, ...shape("filter.", "ladder", 6) }, [
    IN,
    WET,
    cents("filter.detune", "Detune"),
    signal("Q", "Q", 4, 20),
    morphSignal("filter."),
  ]),
  filterBank: {
    ...ours(
      "FilterBank",
      "bank",
      pair("voices", (i) => ({ type: "bandpass", frequency: [700, 1800][i], Q: 6 })),
      PAIR.flatMap((i) => [{ name: `voices.${i}`, label: `In ${i + 1}` }, ...pairSignals("voices", i)]),
    ),
    outputs: PAIR.map((i) => ({ name: `voices.${i}`, label: `Out ${i + 1}` })),
  },
  crossover: {
    ...ours("Crossover", "crossover", { "frequencies.0": 500 }, [
      IN,
      hertz("frequencies.0", "Split"),
      SPLIT_SIGNALS[2],
    ]),
    outputs: ["Low", "High"].map((label, i) => ({ name: `bands.${i}`, label })),
  },
  multibandSplit: {
    ...ours("MultibandSplit", "split", first.SPLITS, [IN, ...SPLIT_SIGNALS]),
    outputs: BANDS.map(([name, label]) => ({ name, label })),
  },
  eq3: ours("EQ3", "tone", { low: 0, mid: 0, high: 0, ...first.SPLITS }, [
    IN,
    ...BANDS.map(([name, label]) => share(name, label)),
    ...SPLIT_SIGNALS,
  ]),
  multibandCompressor: ours(
    "MultibandCompressor",
    "compressor",
    Object.assign({}, ...BANDS.map(([name]) => first.compressor(name, -24, 3)), first.SPLITS),
    [IN, ...SPLIT_SIGNALS],
  ),
  parametricEQ: ours(
    "ParametricEQ",
    "eq",
    pair("bands", (i) => ({ type: "peaking", frequency: [300, 3000][i], gain: 6, Q: 1 })),
    [IN, ...PAIR.flatMap((i) => pairSignals("bands", i))],
  ),
  monoSynth: {
    ...ours("MonoSynth", "synth", VOICE, [NOTES, hertz("frequency", "Pitch"), ...BEND_AND_VOLUME, ...INNER_FILTER]),
    plays: "mono",
  },
  pluckSynth: { ...ours("PluckSynth", "string", first.STRING, [NOTES, share("volume", "Volume")]), plays: "mono" },
  polySynth: {
    ...ours("PolySynth", "poly", {}, [NOTES, ...BEND_AND_VOLUME]),
    controls: voiceControls(VOICE),
    remakes: ["voice"],
    plays: "poly",
  },
  modularSynth: {
    ...ours("ModularSynth", "modular", {}, [NOTES, ...BEND_AND_VOLUME]),
    controls: modularControls({}),
    remakes: ["patch"],
    plays: "poly",
  },
  djFilter: ours("DJFilter", "dj", first.DJ, [IN, signal("position", "Position", 0.5, 1), signal("Q", "Q", 1, 10)]),
  peakLimiter: {
    ...ours("PeakLimiter", "limiter", first.LIMITER, [
      IN,
      signal("ceiling", "Ceiling", 3, 20, "dB"),
      signal("gain", "Gain", 6, 20, "dB"),
      signal("release", "Release", 0.05, 1, "s"),
    ]),
    display: undefined,
  },
  envelopeFollower: {
    ...ours("EnvelopeFollower", "follower", { ...first.FOLLOWER, min: 0, max: 1 }, [
      IN,
      signal("attack", "Attack", 0.002, 0.2, "s"),
      signal("release", "Release", 0.05, 1, "s"),
    ]),
    display: undefined,
  },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;
