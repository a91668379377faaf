/** What a filter's handle stands for: its frequency across the plot, and its gain or its Q up it. */
import { clamp, format, toDecibels, toDigits, toStep } from "../shared/numbers.js";
import { isDriven, move, shownValueOf, type AnyParam } from "../shared/params.js";

/** @internal A Filter or a BiquadFilter, ours or Tone's, or a band of an EQ. */
export interface EditableFilter {
  type: string;
  frequency: AnyParam;
  Q: AnyParam;
  gain: AnyParam;
  family?: string;
  shelfQ?: number;
  shelfFamily?: string;
  bypass?: boolean;
}

/** The values that a handle has changed. */
export type FilterEdit = Partial<Record<"frequency" | "Q" | "gain" | "shelfQ", number>>;

/** @internal A place in a plot. */
export interface Point {
  hz: number;
  decibels: number;
}

const [LOWEST_Q, HIGHEST_Q, MOST_GAIN] = [0.1, 30, 24];

/** @internal */
export function isEditable(node: object): node is EditableFilter {
  return ["frequency", "Q", "gain"].every((name) => Reflect.get(node, name)?.setValueAtTime) && !("wet" in node);
}

/** @internal */
export const hasGain = ({ type }: Pick<EditableFilter, "type">) => /shelf|peaking/.test(type);
/** @internal */
export const isShelf = ({ type }: Pick<EditableFilter, "type">) => type.endsWith("shelf");
/** As in Web Audio, a biquad lowpass or highpass has its Q in decibels. */
const hasDecibelQ = ({ type, family = "biquad" }: EditableFilter) =>
  family === "biquad" && /lowpass|highpass/.test(type);

/** @internal A Butterworth filter's gain at its cutoff is 0.707 × Q, so its handle rides on the curve. */
export function pointOf(filter: EditableFilter): Point {
  const Q = shownValueOf(filter.Q);
  const resonance = hasDecibelQ(filter) ? Q : toDecibels(Math.SQRT1_2 * Math.max(Q, 1e-3));
  return {
    hz: Math.max(shownValueOf(filter.frequency), 1),
    decibels: hasGain(filter) ? shownValueOf(filter.gain) : resonance,
  };
}

/** @internal */
export function describe(filter: EditableFilter): string {
  const { type, frequency, gain, Q } = filter;
  const parts = [
    `${type} at ${format(shownValueOf(frequency), "Hz")}`,
    hasGain(filter) && format(shownValueOf(gain), "dB"),
    !isShelf(filter) && `Q ${format(shownValueOf(Q))}`,
  ];
  return parts.filter(Boolean).join(", ");
}

/** Within some limits, but a value that was outside them already is not pulled in. */
const within = (value: number, before: number, min: number, max: number) =>
  clamp(value, Math.min(min, before), Math.max(max, before));

/** Leaves out what is driven, and what has that value already. */
function apply(filter: EditableFilter, wanted: FilterEdit): FilterEdit {
  const edit: FilterEdit = {};
  for (const name of ["frequency", "Q", "gain"] as const) {
    const [param, value] = [filter[name], wanted[name]];
    if (value !== undefined && !isDriven(param) && value !== shownValueOf(param)) move(param, (edit[name] = value));
  }
  if (wanted.shelfQ !== undefined && wanted.shelfQ !== filter.shelfQ) filter.shelfQ = edit.shelfQ = wanted.shelfQ;
  return edit;
}

/** @internal Moves a filter, from where it was when this was made, by a ratio of frequency and some decibels. */
export type Shift = (ratio: number, rise: number) => FilterEdit;

/** @internal */
export function startShift(filter: EditableFilter): Shift {
  const from = pointOf(filter);
  const upright = hasGain(filter) ? "gain" : "Q";
  const [frequency, height] = [shownValueOf(filter.frequency), shownValueOf(filter[upright])];
  const heightAt = (decibels: number) =>
    upright === "gain" || hasDecibelQ(filter)
      ? toStep(within(decibels, from.decibels, -MOST_GAIN, MOST_GAIN), 0.1)
      : toDigits(clamp(Math.SQRT2 * 10 ** (decibels / 20), LOWEST_Q, HIGHEST_Q));
  return (ratio, rise) =>
    apply(filter, {
      frequency: ratio === 1 ? frequency : toDigits(within(from.hz * ratio, from.hz, 20, 20000)),
      [upright]: rise === 0 ? height : heightAt(from.decibels + rise),
    });
}

/** @internal Makes a filter sharper than it was when this was made by some steps, or gentler by a negative number. */
export type Sharpen = (steps: number) => FilterEdit;

/** @internal */
export function startSharpening(filter: EditableFilter): Sharpen {
  const { shelfQ, shelfFamily = "butterworth" } = filter;
  const scaling = (name: "Q" | "shelfQ", Q: number, max: number) => (steps: number) =>
    apply(filter, { [name]: toDigits(within(Q * 1.1 ** steps, Q, LOWEST_Q, max)) });
  if (!hasGain(filter)) {
    const shift = startShift(filter);
    return (steps) => shift(1, steps);
  }
  if (!isShelf(filter)) return scaling("Q", shownValueOf(filter.Q), HIGHEST_Q);
  return shelfQ !== undefined && shelfFamily === "butterworth" ? scaling("shelfQ", shelfQ, 10) : () => ({});
}
