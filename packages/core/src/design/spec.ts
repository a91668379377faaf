import { checkChoice, checkInteger, checkNumber, checkOptions, checkPositive, checkRange, refuse } from "../check.js";
import { isCircuit } from "./circuits/index.js";
import { families, type Family } from "./family.js";
import { OVERSAMPLE_NAMES, type Oversample } from "./oversample.js";
import { DEFAULT_SHELF_Q, SHELF_FAMILIES } from "./shelf.js";
import { FILTER_TYPES, hasGain, isBand, MAX_DRIVE, MAX_ORDER, type FilterType } from "./types.js";
import { bandBetween } from "./warp.js";

/** Describes a filter. Only `frequency` and `sampleRate` are required. */
export interface FilterSpec {
  /** Default `"butterworth"`. Shelves and peaking also come as `chebyshev1`, `chebyshev2` and `elliptic`. */
  family?: Family;
  /** Default `"lowpass"`. */
  type?: FilterType;
  /** Poles of the prototype, 1 to 32; bandpass, notch and peaking have twice as many. Default 4. */
  order?: number;
  /** Cutoff, centre or shelf midpoint in Hz. Bandpass, notch and peaking also take `[low, high]` edges. */
  frequency: number | readonly [low: number, high: number];
  /** In Hz. */
  sampleRate: number;
  /** Lowpass, highpass, allpass: resonance, where 1 is flat. Bands: centre over width. Default 1. */
  Q?: number;
  /** Of the whole shelf or peak, in dB. Default 0. */
  gain?: number;
  /** Passband ripple of `chebyshev1` and `elliptic`, and the most that a shelf's plateau strays, in dB. Default 1. */
  ripple?: number;
  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. Default 60. */
  attenuation?: number;
  /** Puts `frequency` at -3.01 dB instead of where scipy has it. Linkwitz-Riley stays at -6.02 dB. Default false. */
  halfPower?: boolean;
  /** Decibels into a circuit's saturation, 0 to 48. Linear families ignore it. Default 0. */
  drive?: number;
  /**
   * From 0 to 1, carries a lowpass through a bandpass to a highpass, or a highpass the other way. It acts on
   * `butterworth`, `linkwitz-riley` and `ladder`. Default 0.
   */
  morph?: number;
  /** The Audio EQ Cookbook's Q of a Butterworth shelf: lower is gentler, higher overshoots. Default 0.7071. */
  shelfQ?: number;
  /** The design is for the rate at which the filter runs. Default `"auto"`. */
  oversample?: Oversample;
}

/** A valid spec with its defaults filled in, and edges turned into a centre and Q. */
export type ResolvedSpec = Required<FilterSpec> & { frequency: number };

export const SPEC_KEYS = [
  "family",
  "type",
  "order",
  "frequency",
  "sampleRate",
  "Q",
  "gain",
  "ripple",
  "attenuation",
  "halfPower",
  "drive",
  "morph",
  "shelfQ",
  "oversample",
] as const;

export const DEFAULT_RIPPLE = 1;
export const DEFAULT_ATTENUATION = 60;

export const SPEC_DEFAULTS = {
  family: "butterworth",
  type: "lowpass",
  order: 4,
  Q: 1,
  gain: 0,
  ripple: DEFAULT_RIPPLE,
  attenuation: DEFAULT_ATTENUATION,
  halfPower: false,
  drive: 0,
  morph: 0,
  shelfQ: DEFAULT_SHELF_Q,
  oversample: "auto",
} as const;

export function checkFrequency(name: string, value: unknown, sampleRate: number): number {
  const allowed = `above 0 and below Nyquist (${sampleRate / 2} Hz)`;
  return checkNumber(name, value, allowed, (hz) => hz > 0 && hz < sampleRate / 2);
}

export function checkEdges(name: string, value: readonly unknown[], sampleRate: number): [number, number] {
  const [low, high] = value.map((edge, i) => checkFrequency(`${name}[${i}]`, edge, sampleRate));
  if (value.length !== 2 || !(low < high)) refuse(name, value, "two edges [low, high] with low below high");
  return [low, high];
}

export function resolveSpec(given: FilterSpec): ResolvedSpec {
  const spec = { ...SPEC_DEFAULTS, ...checkOptions(given, SPEC_KEYS) };
  const { family, type, frequency, sampleRate } = spec;
  checkChoice("family", family, families);
  checkChoice("type", type, FILTER_TYPES);
  checkInteger("order", spec.order, 1, MAX_ORDER);
  for (const name of ["sampleRate", "Q", "ripple", "attenuation", "shelfQ"] as const) checkPositive(name, spec[name]);
  checkNumber("gain", spec.gain, "a finite number of decibels");
  checkChoice("halfPower", spec.halfPower, [true, false]);
  checkRange("drive", spec.drive, 0, MAX_DRIVE);
  checkRange("morph", spec.morph, 0, 1);
  checkChoice("oversample", spec.oversample, OVERSAMPLE_NAMES);
  if (hasGain(type) && !isCircuit(family)) checkChoice(`family of a ${type} filter`, family, SHELF_FAMILIES);

  if (!Array.isArray(frequency)) return { ...spec, frequency: checkFrequency("frequency", frequency, sampleRate) };
  if (!isBand(type)) refuse("frequency", frequency, `one number for a ${type} filter`);
  if (spec.Q !== 1) refuse("Q", spec.Q, "left out when the edges in frequency set the width");
  return { ...spec, ...bandBetween(checkEdges("frequency", frequency, sampleRate), sampleRate) };
}
