/** The controls that many pages share. Each takes what is to differ from the usual. */
import { SOUND_NAMES } from "../audio/source.js";
import type { Choice, Control, Slider } from "./controls.js";
import { controlsFor } from "./described.js";

const like =
  <C extends Control>(usual: C) =>
  (differences: Partial<C> = {}): C => ({ ...usual, ...differences });

/** Every option of a Filter but its frequency and its channels. */
const SHAPE = { type: "lowpass", family: "butterworth", shelfFamily: "butterworth", rolloff: -24, Q: 1, gain: 6 };
const MORE = { shelfQ: 0.7071, drive: 0, morph: 0, ripple: 1, attenuation: 60 };
const MINOR = { detune: { value: 0, step: 10 }, oversample: "auto", smoothing: 0.01, bypass: false };
export const FILTER = { ...SHAPE, ...MORE, ...MINOR };

const OF_FILTER = controlsFor("Filter", { frequency: 1000, ...SHAPE, ...MORE }, MINOR);
const likeFilters = <C extends Control>(...names: string[]) =>
  names.map((name) => like(OF_FILTER.find((control) => control.name === name) as C));

export const [type, family, shelfFamily, oversample] = likeFilters<Choice>(
  "type",
  "family",
  "shelfFamily",
  "oversample",
);
export const [frequency, resonance, gain, detune] = likeFilters<Slider>("frequency", "Q", "gain", "detune");
export const [rolloff, drive, morph, shelfQ] = likeFilters<Slider>("rolloff", "drive", "morph", "shelfQ");
export const [ripple, attenuation, smoothing] = likeFilters<Slider>("ripple", "attenuation", "smoothing");

export const REMADE = "It cannot change on a node, so this page creates a new one";

export const source = like<Choice>({
  name: "source",
  label: "Source",
  help: "Not an option: the sound to filter",
  options: SOUND_NAMES,
  value: "groove",
});
export const channels = like<Choice>({
  name: "channels",
  label: "Channels",
  help: REMADE,
  options: ["auto", ...Array.from({ length: 32 }, (_, i) => i + 1)],
  value: "auto",
  minor: true,
});
export const amount = like<Slider>({ name: "amount", label: "Amount", min: 0, max: 1, step: 0.01, value: 1 });
export const count = (name: string, label: string, max: number, value: number, more?: Partial<Slider>) =>
  amount({ name, label, help: REMADE, min: 1, max, step: 1, value, ...more });
export const level = like(
  amount({ name: "level", label: "Level", min: -40, max: 12, step: 0.5, unit: "dB", floor: "off", value: 0 }),
);
export const tempo = like(
  amount({ name: "tempo", label: "Tempo", min: 70, max: 170, step: 1, unit: "bpm", value: 120 }),
);

/** The bottom of a level's slider is silence. */
export function killable(decibels: unknown): number {
  return Number(decibels) <= level().min ? -Infinity : Number(decibels);
}
