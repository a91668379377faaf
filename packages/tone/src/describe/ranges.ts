/** How the tables of this folder list an option, and the range that each of Tone's units has. */
import type { Param, Unit } from "tone";
import type { ChoiceDescription, NumberDescription } from "./description.js";

/** A module's declaration is one too. */
export interface Listing
  extends Partial<Omit<NumberDescription, "default">>, Partial<Pick<ChoiceDescription, "choices">> {
  is?: string;
  default?: unknown;
  usual?: { min: number; max: number };
}

/** Options by name, in the order of a panel. */
export type Table = Record<string, Listing | undefined>;

export type Span = Pick<NumberDescription, "min" | "max" | "unit" | "taper" | "step"> & { label?: string };

export const linear = (min: number, max: number, unit = "", label?: string, step?: number): Span => ({
  min,
  max,
  unit,
  label,
  step,
  taper: "linear",
});

export const logarithmic = (min: number, max: number, unit = "", label?: string): Span => ({
  ...linear(min, max, unit, label),
  taper: "logarithmic",
});

export const volume = () => linear(-60, 6, "dB", "Volume");
export const rate = () => logarithmic(0.02, 40, "Hz", "Rate");
export const audible = (label?: string) => logarithmic(20, 20000, "Hz", label);

export type Limited = Pick<Param<Unit.UnitName>, "units" | "convert" | "minValue" | "maxValue">;

/** A level's own limits are those of its gain, and not of its decibels. */
export const isLevel = ({ units, convert }: Limited) => units === "decibels" && convert;

/** A range, narrowed to what a Param allows. */
export function within<Range extends Span>(range: Range, param: Limited): Range {
  if (isLevel(param)) return range;
  return { ...range, min: Math.max(range.min, param.minValue), max: Math.min(range.max, param.maxValue) };
}

/** A range, widened to hold a value that its taper can show. */
export function holding<Range extends Span>(range: Range, value: number): Range {
  if (!Number.isFinite(value) || (value <= 0 && range.taper !== "linear")) return range;
  return { ...range, min: Math.min(range.min, value), max: Math.max(range.max, value) };
}

/** The range of a Param of which only the units and a usual value are known. */
export function spanOf(param: Limited, value: number): Span {
  const { units, minValue, maxValue } = param;
  // A plain number says nothing of its range, but its limits may, as with a Panner's pan.
  if (units === "number" && maxValue - minValue <= 1000) return linear(minValue, maxValue);
  const frequency = value > 0 && value < 20 ? rate() : audible("Frequency");
  const byUnits: Record<string, Span | undefined> = {
    frequency,
    hertz: frequency,
    decibels: isLevel(param) ? volume() : linear(-24, 24, "dB", "Gain"),
    cents: linear(-1200, 1200, "cents", "Detune", 1),
    positive: logarithmic(0.1, 30),
    time: logarithmic(0.001, 4, "s", "Time"),
    bpm: linear(40, 240, "bpm", "Tempo", 1),
    audioRange: linear(-1, 1),
    gain: linear(0, 1, "", "Gain"),
    degrees: linear(0, 360, "°", "Angle", 1),
    number: linear(0, 10),
  };
  return within(holding(byUnits[units] ?? linear(0, 1), value), param);
}
