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
  /**
   * The order, from 1 to 32. Each adds 6 dB per octave. Bandpass, notch and peaking filters have twice as many poles.
   * Default 4.
   */
  order?: number;
  /**
   * The cutoff, or the centre of a band, or the midpoint of a shelf in Hz. Bandpass, notch and peaking also take `[low,
   * high]` edges.
   */
  frequency: number | readonly [low: number, high: number];
  /** In Hz. */
  sampleRate: number;
  /**
   * For a lowpass, highpass or allpass, the resonance: 1 is flat, and more adds a peak. For a band, the centre
   * frequency divided by the width. Default 1.
   */
  Q?: number;
  /** The boost or cut of a shelf or peak, in dB. Default 0. */
  gain?: number;
  /**
   * Passband ripple of `chebyshev1` and `elliptic`, in dB. For a shelf, it is the most that the flat parts may waver.
   * Default 1.
   */
  ripple?: number;
  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. Default 60. */
  attenuation?: number;
  /**
   * Makes `frequency` the point where the level is 3.01 dB down, instead of using scipy's meaning for each family.
   * Linkwitz-Riley stays at -6.02 dB. Default false.
   */
  halfPower?: boolean;
  /** How hard an analog-style filter distorts, from 0 to 48 dB. Other families ignore it. Default 0. */
  drive?: number;
  /**
   * Blends a lowpass (0) through a bandpass (0.5) into a highpass (1). On a highpass it goes the other way. It acts on
   * `butterworth`, `linkwitz-riley` and `ladder`. Default 0.
   */
  morph?: number;
  /**
   * The steepness of a Butterworth shelf, as the Q of the Audio EQ Cookbook. Less is gentler, and more overshoots.
   * Default 0.7071.
   */
  shelfQ?: number;
  /** Oversampling. The design is made for the higher sample rate. Default `"auto"`. */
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
  if (spec.Q !== 1) refuse("Q", spec.Q, "left out when frequency is [low, high], because those edges set the width");
  return { ...spec, ...bandBetween(checkEdges("frequency", frequency, sampleRate), sampleRate) };
}
