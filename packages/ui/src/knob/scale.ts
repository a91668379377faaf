/** A knob's range, and the defaults that each of Tone's units gives it. */
import { clamp, toDigits, toStep } from "../shared/numbers.js";
import { shownValueOf, type AnyParam } from "../shared/params.js";
import { rangeProblem } from "../shared/properties.js";

export interface Scale {
  label: string;
  min: number;
  max: number;
  taper: "linear" | "log";
  unit: string;
  step?: number;
}

const scale = (label: string, min: number, max: number, unit = "", taper: Scale["taper"] = "linear"): Scale => ({
  label,
  min,
  max,
  unit,
  taper,
});

const PLAIN = scale("Amount", 0, 1);
const BY_UNITS: Record<string, Scale | undefined> = {
  frequency: scale("Frequency", 20, 20000, "Hz", "log"),
  hertz: scale("Frequency", 20, 20000, "Hz", "log"),
  decibels: scale("Gain", -24, 24, "dB"),
  cents: { ...scale("Detune", -1200, 1200, "cents"), step: 1 },
  positive: scale("Amount", 0.1, 30, "", "log"),
  time: scale("Time", 0.001, 4, "s", "log"),
  bpm: { ...scale("Tempo", 40, 240, "bpm"), step: 1 },
  audioRange: scale("Amount", -1, 1),
  gain: scale("Gain", 0, 1),
  degrees: { ...scale("Angle", 0, 360, "°"), step: 1 },
  number: scale("Amount", 0, 10),
};
const LFO_RATE = scale("Rate", 0.02, 40, "Hz", "log");
const VOLUME = scale("Volume", -60, 6, "dB");

/** It is widened to hold the value that the Param has now, and narrowed to what the Param allows. */
export function defaultScale(param: AnyParam | undefined): Scale {
  if (!param) return PLAIN;
  const value = shownValueOf(param);
  const isVolume = param.units === "decibels" && param.convert;
  // A plain number says nothing of its range, but its limits may, as with a Panner's pan.
  if (param.units === "number" && param.maxValue - param.minValue <= 1000)
    return scale("Amount", param.minValue, param.maxValue);
  const byUnits = isVolume ? VOLUME : (BY_UNITS[param.units] ?? PLAIN);
  const usual = byUnits.unit === "Hz" && value > 0 && value < byUnits.min ? LFO_RATE : byUnits;
  const held = Number.isFinite(value) && (value > 0 || usual.taper === "linear") ? value : usual.min;
  const [min, max] = [Math.min(usual.min, held), Math.max(usual.max, held)];
  if (isVolume) return { ...usual, min, max };
  return { ...usual, min: Math.max(min, param.minValue), max: Math.min(max, param.maxValue) };
}

export function problemOf({ min, max, taper }: Scale): string | undefined {
  return taper === "log" && min <= 0 ? `min must be above 0 for the taper "log"; got ${min}` : rangeProblem(min, max);
}

/** How far a knob is turned at a value, from 0 to 1. */
export function positionOf({ min, max, taper }: Scale, value: number): number {
  const held = clamp(value, min, max);
  return taper === "log" ? Math.log(held / min) / Math.log(max / min) : (held - min) / (max - min);
}

export function valueAt({ min, max, taper, step }: Scale, position: number): number {
  if (position <= 0 || position >= 1) return position <= 0 ? min : max;
  const exact = taper === "log" ? min * (max / min) ** position : min + (max - min) * position;
  const fine = 10 ** Math.floor(Math.log10((max - min) / 200));
  if (step) return clamp(toDigits(min + toStep(exact - min, step), 12), min, max);
  return clamp(taper === "log" ? toDigits(exact, max / min < 3 ? 5 : 3) : toStep(exact, fine), min, max);
}

/** The value a share of the range away, or the nearest other one in that direction if that share rounds to nothing. */
export function nudge(scale: Scale, value: number, share: number): number {
  const next = valueAt(scale, positionOf(scale, value) + share);
  if (Math.sign(next - value) === Math.sign(share)) return next;
  return Math.abs(share) < 1 ? nudge(scale, value, 1.5 * share) : value;
}
