/** The sections of every node but a ModularSynth. A section may list options that a node lacks. */
import { MODULES, OUTPUT } from "@buttertone/core/patch";
import type { Options } from "../options/nested.js";
import { amended, BIQUAD_SLOPES, envelopeTable, filterTable, omniTable, WAVES } from "./parts.js";
import { isOptions, join } from "./paths.js";
import { audible, linear, logarithmic, rate, volume, type Table } from "./ranges.js";
import { labelOf, section, type Section } from "./section.js";

const SWITCH = { choices: [false, true] };

/** What an instrument has for all its notes. */
export function voiceTable({ mode, outputVolume }: Options): Table {
  return {
    outputVolume: { ...volume(), default: 0 },
    volume: { ...volume(), ...(outputVolume !== undefined && { label: "Voice level" }) },
    detune: OUTPUT.detune,
    mode: { choices: ["poly", "mono", "legato"] },
    portamento: { ...linear(0, 1, "s"), default: 0, hidden: mode === "poly" },
    maxPolyphony: { ...linear(1, 256, "", "Voices", 1), default: 32, minor: true, hidden: (mode ?? "poly") !== "poly" },
  };
}

/** What a name means on any node that does not have a meaning of its own for it. */
function commonTable(values: Options): Table {
  const { attack, decay, release } = MODULES.envelope.options;
  const { count, spread, harmonicity, phase } = MODULES.oscillator.options;
  const { dampening, loopDampening, resonance } = MODULES.string.options;
  const [share, level] = [linear(0, 1), linear(-40, 12, "dB")];
  return {
    type: /sine|square|triangle|sawtooth|custom/.test(String(values.type))
      ? { label: "Waveform", choices: WAVES }
      : undefined,
    ...("wet" in values && { frequency: rate() }),
    depth: share,
    baseFrequency: logarithmic(20, 4000, "Hz", "Bottom"),
    octaves: linear(0, 8, "octaves", "Sweep"),
    low: level,
    mid: level,
    high: level,
    lowFrequency: audible("Low split"),
    highFrequency: audible("High split"),
    threshold: linear(-60, 0, "dB"),
    ratio: logarithmic(1, 20),
    knee: linear(0, 40, "dB"),
    sensitivity: linear(-40, 0, "dB"),
    follower: logarithmic(0.01, 1, "s"),
    attack,
    decay,
    release,
    preDelay: linear(0, 0.2, "s"),
    pitchDecay: logarithmic(0.001, 0.5, "s"),
    delayTime: logarithmic(0.001, 4, "s", "Delay"),
    resonance,
    dampening,
    loopDampening,
    feedback: linear(-0.95, 0.95),
    distortion: share,
    bits: linear(1, 16, "", undefined, 1),
    pitch: linear(-24, 24, "semitones", undefined, 1),
    playbackRate: logarithmic(0.25, 4, "", "Speed"),
    harmonicity,
    modulationIndex: linear(0, 40),
    vibratoAmount: share,
    vibratoRate: rate(),
    count,
    spread: "wet" in values ? linear(0, 180, "degrees") : spread,
    phase,
    wet: share,
    mute: SWITCH,
  };
}

/** Those of a node that come first, or that differ from the common ones. */
function ownTable(name: string, values: Options): Table {
  const { Q, gain, smoothing } = MODULES.filter.options;
  if (/^(Biquad|OnePole|DJ)?Filter(Bank)?$/.test(name)) {
    const sweep = {
      position: linear(-1, 1),
      lowest: logarithmic(20, 1000, "Hz"),
      highest: logarithmic(1000, 20000, "Hz"),
    };
    const types = name === "OnePoleFilter" ? { choices: ["lowpass", "highpass"] } : {};
    // A biquad's Q is in dB for a lowpass, and a wide band needs a low one too.
    const lowQ = name === "BiquadFilter" ? { usual: { min: 0.1, max: 30 } } : {};
    return { ...sweep, ...amended(filterTable(values), { type: types, Q: lowQ }) };
  }
  if (/^(EQ3|Crossover|Multiband)/.test(name)) {
    const { low, mid, high, lowFrequency, highFrequency } = commonTable(values);
    const shape = { rolloff: { choices: BIQUAD_SLOPES, unit: "dB/oct" }, Q: { ...logarithmic(0.5, 4), minor: true } };
    const family = { choices: ["linkwitz-riley", "biquad"], minor: true };
    return { low, mid, high, lowFrequency, highFrequency, ...shape, family, smoothing };
  }
  if (name.endsWith("CombFilter"))
    return { delayTime: logarithmic(0.0002, 1, "s", "Delay"), resonance: linear(-0.99, 0.99) };
  if ("attackNoise" in values) return amended(MODULES.string.options, { loopDampening: { default: Infinity } });
  if ("pitchDecay" in values) return { octaves: linear(0.5, 8, "octaves", "Sweep") };
  // A MetalSynth, or a PolySynth of them.
  if ("resonance" in values && "harmonicity" in values) return { resonance: audible() };
  const byName: Record<string, Table | undefined> = {
    AutoWah: { Q, gain },
    Phaser: { Q: logarithmic(0.1, 30) },
    ParametricEQ: { preamp: gain, oversample: MODULES.filter.options.oversample },
    PeakLimiter: {
      gain: linear(-12, 24, "dB"),
      ceiling: linear(-24, 0, "dB"),
      attack: logarithmic(0.001, 0.1, "s"),
      release: logarithmic(0.005, 2, "s"),
      truePeak: SWITCH,
    },
    EnvelopeFollower: { attack: logarithmic(0.001, 0.5, "s"), release: logarithmic(0.01, 2, "s"), ...ends() },
    LFO: { frequency: rate(), ...ends(), mute: undefined },
    Chorus: { delayTime: linear(2, 20, "ms", "Delay") },
    FrequencyShifter: { frequency: linear(-1000, 1000, "Hz", "Shift") },
    Noise: MODULES.noise.options,
    OmniOscillator: omniTable(values),
  };
  return byName[name] ?? {};
}

const ends = () => ({ min: linear(-1, 1), max: linear(-1, 1) });

/** The parts of a synth's voice, in the order of the sound. A DuoSynth has two voices, each under a title. */
function voiceSections(values: Options, path = "", title = ""): Section[] {
  const { harmonicity, modulationIndex, baseFrequency, octaves } = commonTable(values);
  const part = (name: string) => (isOptions(values[name]) ? values[name] : {});
  const at = (group: string, name: string, options: Table, isEnvelope?: boolean) =>
    section(title ? `${title} ${group.toLowerCase()}` : group, name ? join(path, name) : path, options, isEnvelope);
  const { type, family, rolloff, ...filter } = filterTable(part("filter"));
  const tracking = { keyTracking: linear(0, 2), velocityToCutoff: linear(0, 6, "octaves", "Velocity") };
  return [
    at("Oscillator", "oscillator", omniTable(part("oscillator"))),
    at("Noise", "noise", MODULES.noise.options),
    at("Modulator", "modulation", omniTable(part("modulation"))),
    at("Modulator", "", values.modulation ? { harmonicity, modulationIndex } : {}),
    at("Filter", "filter", { type, family, rolloff }),
    at("Filter", "filterEnvelope", { baseFrequency: { ...baseFrequency, ...audible("Cutoff") } }),
    // The filter's envelope drives its frequency.
    at("Filter", "filter", { ...filter, frequency: undefined }),
    at("Filter", "filterEnvelope", { octaves }),
    at("Filter", "", tracking),
    ...["filterEnvelope", "modulationEnvelope", "envelope"].map((name) =>
      at(name === "envelope" ? "Envelope" : labelOf(name), name, envelopeTable(), true),
    ),
  ];
}

export function nodeSections(name: string, values: Options, isInstrument: boolean): Section[] {
  const common = commonTable(values);
  const own = ownTable(name, values);
  const itself = { ...own, ...common, ...own };
  const each = (list: unknown, make: (item: Options, i: number) => Section) =>
    Array.isArray(list) ? list.map(make) : [];
  if ("sustain" in values) return [section("Envelope", "", { ...envelopeTable(), ...itself }, true)];
  if (isInstrument) {
    return [
      ...voiceSections(values),
      ...[0, 1].flatMap((i) => voiceSections(Object(values[`voice${i}`]), `voice${i}`, `Voice ${i + 1}`)),
      section("attackNoise" in values ? "String" : "Timbre", "", {
        ...itself,
        detune: undefined,
        frequency: undefined,
      }),
      section("Voice", "", voiceTable(values)),
    ];
  }
  return [
    ...each(values.frequencies, (_, i) => section(name, "frequencies", { [i]: audible(`Split ${i + 1}`) })),
    ...each(values.bands, (band, i) =>
      section(`Band ${i + 1}`, `bands.${i}`, amended(filterTable(band), { type: { default: "peaking" } })),
    ),
    section(name === "FilterBank" ? "All voices" : name, "", itself),
    section("Filter", "filter", filterTable(Object(values.filter))),
    ...each(values.voices, (voice, i) => section(`Voice ${i + 1}`, `voices.${i}`, filterTable(voice))),
    ...["low", "mid", "high", "side"].map((band) => section(labelOf(band), band, common)),
  ];
}
