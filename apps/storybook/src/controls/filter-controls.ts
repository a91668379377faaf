/** The controls that many pages share. Each takes what is to differ from the usual. */
import { families } from "buttertone/core";
import { SOUND_NAMES } from "../audio/source.js";
import { within, type Choice, type Control, type Slider } from "./controls.js";
import { canMorph, hasAttenuation, hasGain, hasQ, hasRipple, hasShelfQ, isCircuit, rolloffOf } from "./traits.js";

const TYPES = ["lowpass", "highpass", "bandpass", "notch", "allpass", "lowshelf", "highshelf", "peaking"];

const like =
  <C extends Control>(usual: C) =>
  (differences: Partial<C> = {}): C => ({ ...usual, ...differences });

export const source = like<Choice>({
  name: "source",
  label: "Source",
  help: "Not an option: the sound to filter",
  options: SOUND_NAMES,
  value: "groove",
});
export const type = like<Choice>({
  name: "type",
  label: "Type",
  help: "What the filter lets through",
  options: TYPES,
  value: "lowpass",
});
export const family = like<Choice>({
  name: "family",
  label: "Family",
  help: "The character of the filter. Ladder, diode and sallen-key imitate analog circuits",
  options: [...families, "biquad"],
  value: "butterworth",
});
export const shelfFamily = like<Choice>({
  name: "shelfFamily",
  applies: hasGain,
  label: "Shelf family",
  help: "The shape of the edge of a shelf or peak",
  options: ["butterworth", "chebyshev1", "chebyshev2", "elliptic"],
  value: "butterworth",
});
export const oversample = like<Choice>({
  name: "oversample",
  label: "Oversample",
  help: "Runs the filter at a higher sample rate, for less aliasing",
  options: ["auto", "none", "2x", "4x"],
  value: "auto",
  minor: true,
});
export const drive = like<Slider>({
  name: "drive",
  applies: isCircuit,
  label: "Drive",
  help: "How hard a ladder, diode or sallen-key filter distorts",
  min: 0,
  max: 48,
  step: 0.5,
  unit: "dB",
  value: 0,
});
export const morph = like<Slider>({
  name: "morph",
  applies: canMorph,
  label: "Morph",
  help: "Blends a lowpass through a bandpass into a highpass, or the other way",
  min: 0,
  max: 1,
  step: 0.01,
  value: 0,
});
export const shelfQ = like<Slider>({
  name: "shelfQ",
  applies: hasShelfQ,
  label: "Shelf Q",
  help: "Lower makes a shelf gentler, and higher makes it overshoot",
  min: 0.1,
  max: 10,
  value: 0.7071,
});
export const rolloff = like<Slider>({
  name: "rolloff",
  label: "Rolloff",
  inEffect: (values) => rolloffOf(values, Number(values.rolloff)),
  min: -192,
  max: -6,
  step: 6,
  unit: "dB/oct",
  value: -24,
});
export const frequency = like<Slider>({
  name: "frequency",
  label: "Cutoff",
  help: "Cutoff, centre or shelf midpoint",
  min: 20,
  max: 20000,
  unit: "Hz",
  value: 1000,
});
export const resonance = like<Slider>({
  name: "Q",
  applies: hasQ,
  label: "Q",
  help: "The resonance, where 1 is flat. For a band, its centre divided by its width",
  min: 0.5,
  max: 30,
  value: 1,
});
export const gain = like<Slider>({
  name: "gain",
  applies: hasGain,
  label: "Gain",
  help: "The boost or cut of a shelf or peak",
  min: -24,
  max: 24,
  step: 0.5,
  unit: "dB",
  value: 6,
});
export const detune = like<Slider>({
  name: "detune",
  label: "Detune",
  help: "Shifts the frequency",
  min: -2400,
  max: 2400,
  step: 10,
  unit: "cents",
  value: 0,
  minor: true,
});
export const ripple = like<Slider>({
  name: "ripple",
  applies: hasRipple,
  label: "Ripple",
  help: "How much a chebyshev1 or elliptic filter may waver where it should be flat",
  min: 0.01,
  max: 6,
  unit: "dB",
  value: 1,
});
export const attenuation = like<Slider>({
  name: "attenuation",
  applies: hasAttenuation,
  label: "Attenuation",
  help: "How far a chebyshev2 or elliptic filter cuts",
  min: 20,
  max: 120,
  step: 1,
  unit: "dB",
  value: 60,
});
export const smoothing = like<Slider>({
  name: "smoothing",
  label: "Smoothing",
  help: "How long a sudden step in a control takes to get 99% of the way",
  min: 0,
  max: 1,
  step: 0.01,
  unit: "s",
  value: 0.01,
  minor: true,
});
export const bypass = like<Choice>({
  name: "bypass",
  label: "Bypass",
  help: "Turns the filter off, so that its output is its input",
  options: [false, true],
  value: false,
  minor: true,
});
export const channels = like<Choice>({
  name: "channels",
  label: "Channels",
  help: "It cannot change on a node, so this page creates a new one",
  options: ["auto", ...Array.from({ length: 32 }, (_, i) => i + 1)],
  value: "auto",
  minor: true,
});
export const amount = like<Slider>({ name: "amount", label: "Amount", min: 0, max: 1, step: 0.01, value: 1 });
export const level = like<Slider>({
  name: "level",
  label: "Level",
  min: -40,
  max: 12,
  step: 0.5,
  unit: "dB",
  floor: "off",
  value: 0,
});
export const tempo = like<Slider>({
  name: "tempo",
  label: "Tempo",
  min: 70,
  max: 170,
  step: 1,
  unit: "bpm",
  value: 120,
});

export const compressorBand = (band: string, label: string, threshold: number, ratio: number) => [
  amount({
    name: `${band}.threshold`,
    label: `${label} threshold`,
    min: -60,
    max: 0,
    step: 1,
    unit: "dB",
    value: threshold,
  }),
  amount({ name: `${band}.ratio`, label: `${label} ratio`, min: 1, max: 20, step: 0.5, value: ratio }),
];

/** The bottom of a level's slider is silence. */
export function killable(decibels: unknown): number {
  return Number(decibels) <= level().min ? -Infinity : Number(decibels);
}

/** Every option of a Filter but its frequency, with those named in `shown` on the page. */
export function filterOptions(prefix: string, shown: Record<string, Control["value"]>): Control[] {
  const shape = [
    type,
    family,
    shelfFamily,
    rolloff,
    resonance,
    gain,
    shelfQ,
    drive,
    morph,
    detune,
    ripple,
    attenuation,
  ];
  return [...shape, oversample, smoothing, bypass, channels].map((make) => {
    const control = make();
    const value = shown[control.name] ?? control.value;
    return { ...within(prefix, control), value, minor: !(control.name in shown) } as Control;
  });
}
