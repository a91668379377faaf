/** What a filter's handle stands for: its frequency across the plot, and its gain or its Q up it. */
import { clamp, format, toDecibels, toDigits, toStep } from "../shared/numbers.js";
import { move, shownValueOf, type AnyParam } from "../shared/params.js";

/** @internal A Filter or a BiquadFilter, ours or Tone's, or a band of an EQ. */
export interface EditableFilter {
  type: string;
  frequency: AnyParam;
  Q: AnyParam;
  gain: AnyParam;
  family?: string;
  shelfQ?: number;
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

/** Leaves out what a modulator has taken over. */
function apply(filter: EditableFilter, wanted: FilterEdit): FilterEdit {
  const edit: FilterEdit = {};
  for (const name of ["frequency", "Q", "gain"] as const) {
    const value = wanted[name];
    if (value !== undefined && !filter[name].overridden) move(filter[name], (edit[name] = value));
  }
  return edit;
}

/** @internal Moves a filter from a point by a ratio of frequency and some decibels. */
export function shift(filter: EditableFilter, from: Point, ratio: number, rise: number): FilterEdit {
  const frequency = toDigits(within(from.hz * ratio, from.hz, 20, 20000));
  const decibels = toStep(within(from.decibels + rise, from.decibels, -MOST_GAIN, MOST_GAIN), 0.1);
  const resonance = clamp(Math.SQRT2 * 10 ** ((from.decibels + rise) / 20), LOWEST_Q, HIGHEST_Q);
  const height = hasGain(filter) ? { gain: decibels } : { Q: hasDecibelQ(filter) ? decibels : toDigits(resonance) };
  return apply(filter, { ...(ratio !== 1 && { frequency }), ...(rise !== 0 && height) });
}

/** @internal Makes a filter sharper by some steps, or gentler by a negative number. */
export function sharpen(filter: EditableFilter, steps: number): FilterEdit {
  const scaled = (Q: number, max: number) => toDigits(within(Q * 1.1 ** steps, Q, LOWEST_Q, max));
  if (!hasGain(filter)) return shift(filter, pointOf(filter), 1, steps);
  if (!isShelf(filter)) return apply(filter, { Q: scaled(shownValueOf(filter.Q), HIGHEST_Q) });
  return filter.shelfQ === undefined ? {} : { shelfQ: (filter.shelfQ = scaled(filter.shelfQ, 10)) };
}
