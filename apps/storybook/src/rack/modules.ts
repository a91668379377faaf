/** What each module of the rack is. Both its sound and its script are made from this table. */
import * as Buttertone from "buttertone";
import * as Tone from "tone";
import { within, type Choice, type Control, type Slider } from "../stage/controls.js";
import * as like from "../stage/filter-controls.js";

export interface Socket {
  /** The way from the node to the input, output or Signal, with dots; for the node itself, `in` or `out`. */
  name: string;
  label: string;
  /** A Signal's socket has a depth: how far a cable's ±1 moves it. */
  depth?: Slider;
  notes?: boolean;
}

export interface Kind {
  label: string;
  /** What a script calls it. */
  variable: string;
  /** Its class. The keyboard and the sequencer have none. */
  Node?: [name: string, Class: new (options: never) => Tone.ToneAudioNode];
  /** The node's options, or for those two, their own settings. */
  controls: Control[];
  fixed?: object;
  starts?: boolean;
  inputs: Socket[];
  outputs: Socket[];
  /** What notes do to it. */
  plays?: "pitch" | "gate" | "mono" | "poly";
  display?: "curve" | "scope";
}

const tone = (
  name: "Oscillator" | "Noise" | "Player" | "LFO" | "Envelope" | "Gain" | "Delay" | "Waveform" | "Volume",
) => [`Tone.${name}`, Tone[name]] as Kind["Node"];
const ours = (name: Exclude<keyof typeof Buttertone, "preload">) => [name, Buttertone[name]] as Kind["Node"];

const IN: Socket = { name: "in", label: "In" };
const OUT: Socket = { name: "out", label: "Out" };
const NOTES: Socket = { name: "notes", label: "Notes", notes: true };

function signal(name: string, label: string, value: number, max: number, unit?: string): Socket {
  const depth = { name: `depth:${name}`, label: `${label} depth`, value, min: -max, max, step: max / 200, unit };
  return { name, label, depth };
}
const hertz = (name: string, label: string) => signal(name, label, 500, 5000, "Hz");
const cents = (name: string, label: string, value = 1200) => signal(name, label, value, 7200, "cents");
const share = (name: string, label: string) => signal(name, label, 1, 1);

/** The Signals of a Filter that lies at `path`. */
const filterSignals = (path = "", tag = "") => [
  hertz(`${path}frequency`, `Cutoff${tag}`),
  cents(`${path}detune`, `Detune${tag}`),
  signal(`${path}Q`, `Q${tag}`, 4, 20),
  signal(`${path}gain`, `Gain${tag}`, 6, 20, "dB"),
  signal(`${path}drive`, `Drive${tag}`, 12, 40, "dB"),
];
const under = (path: string, tag: string, controls: Control[]) =>
  controls.map((control) => ({ ...within(path, control), label: control.label + tag }));
const filterShape = (family: string, Q: number) => [
  like.type(),
  like.family({ value: family }),
  like.rolloff({ min: -96 }),
  like.resonance({ value: Q }),
  like.drive(),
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
const split = (name: string, label: string, value: number) => like.frequency({ name, label, value });
const SPLITS = [split("lowFrequency", "Low split", 400), split("highFrequency", "High split", 2500)];
const SPLIT_SIGNALS = [
  hertz("lowFrequency", "Low split"),
  hertz("highFrequency", "High split"),
  signal("Q", "Q", 1, 4),
];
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
    inputs: [IN, ...filterSignals()],
    outputs: [OUT],
    display: "curve",
  },
  autoFilter: {
    label: "AutoFilter",
    variable: "autoFilter",
    Node: ours("AutoFilter"),
    controls: [
      rate(2),
      like.frequency({ name: "baseFrequency", max: 4000, value: 200 }),
      like.amount({ name: "octaves", label: "Sweep", max: 7, step: 0.1, unit: "oct", value: 4 }),
      like.amount({ name: "depth", label: "Depth" }),
      like.amount({ name: "wet", label: "Wet" }),
      ...under("filter.", "", filterShape("butterworth", 3)),
    ],
    starts: true,
    inputs: [
      IN,
      signal("frequency", "Rate", 1, 20, "Hz"),
      share("depth", "Depth"),
      share("wet", "Wet"),
      ...filterSignals("filter."),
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
    ],
    outputs: [OUT],
    plays: "mono",
    display: "curve",
  },
  polySynth: {
    label: "PolySynth",
    variable: "poly",
    Node: ours("PolySynth"),
    controls: VOICE,
    inputs: [NOTES, cents("detune", "Bend", 36), share("volume", "Volume")],
    outputs: [OUT],
    plays: "poly",
    display: "curve",
  },
} satisfies Record<string, Kind>;

export type KindName = keyof typeof KINDS;
