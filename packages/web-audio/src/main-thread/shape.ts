/** A filter's options that are not audio-rate controls, and what they mean to core. */
import type { Design, Family, FilterType, Oversample, ShelfFamily } from "@buttertone/core";
import { checkChoice, checkPositive, checkRange, clamp, refuse } from "@buttertone/core/check";
import {
  butterworth,
  extremeGains,
  families,
  FAMILIES,
  FILTER_TYPES,
  hasGain,
  isBand,
  isCircuit,
  layOut,
  MAX_ORDER,
  OVERSAMPLE_NAMES,
  oversampleFactor,
  plainLayout,
  polePair,
  realise,
  sectionsOf,
  SHELF_FAMILIES,
  DEFAULT_ATTENUATION,
  DEFAULT_RIPPLE,
  DEFAULT_SHELF_Q,
  type Layout,
} from "@buttertone/core/design";
import {
  Bypass,
  CEILING,
  CONTROL_NAMES,
  DEFAULT_SMOOTHING,
  defaultLimits,
  MAX_SMOOTHING,
  type ChainConfig,
  type ControlName,
  type FilterConfig,
} from "@buttertone/core/process";
import type { Channels } from "../protocol.js";
import type { Checks } from "./options.js";

/** The character of the filter. `"biquad"` reproduces Tone.Filter exactly. */
export type FilterFamily = Family | "biquad";

/** A change of any of these but `smoothing` crossfades. */
export interface Shape {
  /** What the filter lets through. Default `"lowpass"`. */
  type: FilterType;
  /** The slope in dB per octave: a multiple of -6, down to -192. Default -12. */
  rolloff: number;
  /** The character of the filter, such as `"butterworth"` or `"ladder"`. Default `"butterworth"`. */
  family: FilterFamily;
  /** The shape of the edge of a shelf or peak. Default `"butterworth"`. */
  shelfFamily: ShelfFamily;
  /**
   * The steepness of a Butterworth shelf, as the Q of the Audio EQ Cookbook. Less is gentler, and more overshoots.
   * Default 0.7071.
   */
  shelfQ: number;
  /**
   * Passband ripple of `chebyshev1` and `elliptic`, in dB. For a shelf, it is the most that the flat parts may waver.
   * Default 1.
   */
  ripple: number;
  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. Default 60. */
  attenuation: number;
  /** Default `"auto"`. */
  oversample: Oversample;
  /**
   * The smoothing time in seconds: how long a sudden step in a control takes to get 99% of the way. 0 turns smoothing
   * off. Default 0.01.
   */
  smoothing: number;
  /** Turns the filter off, so that its output is its input. Default false. */
  bypass: boolean;
}

export const FILTER_DEFAULTS: Shape & Record<ControlName, number> & { channels: Channels } = {
  frequency: 350,
  type: "lowpass",
  rolloff: -12,
  Q: 1,
  gain: 0,
  detune: 0,
  drive: 0,
  morph: 0,
  family: "butterworth",
  shelfFamily: "butterworth",
  shelfQ: DEFAULT_SHELF_Q,
  ripple: DEFAULT_RIPPLE,
  attenuation: DEFAULT_ATTENUATION,
  oversample: "auto",
  smoothing: DEFAULT_SMOOTHING,
  bypass: false,
  channels: "auto",
};

export function checkChannels(name: string, value: unknown, most = 32): Channels {
  const valid = value === "auto" || (Number.isInteger(value) && Number(value) >= 1 && Number(value) <= most);
  return valid ? (value as Channels) : refuse(name, value, `"auto", or a whole number from 1 to ${most}`);
}

export const SHAPE_CHECKS: Checks<Shape> = {
  type: (name, value) => checkChoice(name, value, FILTER_TYPES),
  rolloff(name, value) {
    const slope = typeof value === "string" || typeof value === "number" ? parseFloat(String(value)) : NaN;
    const valid = slope % 6 === 0 && slope < 0 && slope >= -6 * MAX_ORDER;
    return valid ? slope : refuse(name, value, "a multiple of -6, from -6 to -192");
  },
  family: (name, value) => checkChoice<FilterFamily>(name, value, [...families, "biquad"]),
  shelfFamily: (name, value) => checkChoice(name, value, SHELF_FAMILIES),
  shelfQ: (name, value) => checkRange(name, value, 0.001, 1000),
  ripple: checkPositive,
  attenuation: checkPositive,
  oversample: (name, value) => checkChoice(name, value, OVERSAMPLE_NAMES),
  smoothing: (name, value) => checkRange(name, value, 0, MAX_SMOOTHING),
  bypass: (name, value) => checkChoice(name, value, [true, false]),
};

/** The shape among a filter's options. */
export function shapeOf(options: Shape): Shape {
  const names = Object.keys(SHAPE_CHECKS) as (keyof Shape)[];
  return Object.fromEntries(names.map((name) => [name, options[name]])) as object as Shape;
}

/** `Q: 0` is common in Tone presets, where it is in decibels and means a gentle filter. */
const MIN_RESONANCE = 0.5;

/** Tone.Filter's cascade: one to four identical Web Audio biquads, each with the whole Q and gain. */
function biquadLayout({ type, rolloff, shelfQ }: Omit<Shape, "oversample">): Layout {
  const count = 1 + [-12, -24, -48].filter((slope) => rolloff < slope).length;
  const order = isBand(type) ? 1 : 2;
  const section = isBand(type) || hasGain(type) ? butterworth({ order }).sections[0] : polePair(1, 1);
  return {
    ...plainLayout(
      type,
      Array.from({ length: count }, () => section),
      order,
      shelfQ,
    ),
    decibelQ: type === "lowpass" || type === "highpass",
  };
}

function layoutOf(shape: Omit<Shape, "oversample">): Layout {
  const { type, ripple, attenuation, shelfFamily, shelfQ } = shape;
  const plainBiquad = shape.family === "biquad" && shelfFamily === "butterworth";
  const family = hasGain(type) && !plainBiquad ? shelfFamily : shape.family;
  if (family === "biquad") return biquadLayout(shape);
  const orderStep = isCircuit(family) ? 1 : FAMILIES[family].orderStep;
  const order = orderStep * Math.ceil(shape.rolloff / (isBand(type) ? -12 : -6) / orderStep);
  return layOut({ family, type, order, ripple, attenuation, shelfQ, halfPower: true });
}

/** What the audio thread needs to run a shape. Throws if its options, each valid, do not go together. */
export function configOf(
  shape: Omit<Shape, "oversample">,
  sampleRate: number,
  polarity?: Partial<Layout>,
): FilterConfig {
  const layout = { ...layoutOf(shape), ...polarity };
  const limits = defaultLimits(sampleRate);
  limits.frequency.max = sampleRate / 2;
  if (layout.decibelQ) limits.Q = { min: -80, max: 80, logarithmic: false };
  else if (!isBand(shape.type) && shape.family !== "biquad") limits.Q.min = MIN_RESONANCE;
  const bypass = shape.bypass ? Bypass.Always : Bypass.Never;
  return { layout, limits, smoothing: shape.smoothing, hasExtremes: true, bypass };
}

/** A circuit turns an offset at its input into a far larger one, so in a synth it is coupled as hardware is. */
export function withCoupling(config: FilterConfig): FilterConfig {
  return { ...config, coupled: !!config.layout.circuit };
}

export function chainOf(filters: FilterConfig[], oversample: Oversample, sampleRate: number): ChainConfig {
  // Resampling would still delay the sound.
  if (filters.length === 1 && filters[0].bypass === Bypass.Always) return { factor: 1, filters };
  const needed = Math.max(1, ...filters.map(({ layout }) => layout.circuit?.oversampling ?? 1));
  return { factor: oversampleFactor(oversample, needed, sampleRate), filters };
}

/** A filter at some values of its controls, in the order of CONTROL_NAMES. */
export function designOf(config: FilterConfig, factor: number, values: number[], sampleRate: number): Design {
  const { layout, limits } = config;
  const [frequency, detune, Q, gain, drive, morph] = CONTROL_NAMES.map((name, i) => clamp(values[i], limits[name]));
  const { min, max } = limits.frequency;
  const cutoff = frequency > min ? clamp(frequency * 2 ** (detune / 1200), limits.frequency) : min;
  const response = { Q, gain, drive, morph };
  const bypassed = config.bypass === Bypass.Always;
  let sections = sectionsOf(layout, response);
  if (cutoff === min || cutoff === max || bypassed) {
    // A plain gain, as sections whose zeros cancel their poles.
    const gains = new Float64Array(2);
    extremeGains(layout, response, gains);
    sections = sections.map(({ poles }, i) => {
      const flat = i || bypassed ? 1 : gains[Number(cutoff === max)];
      return { poles, radius: 1, damping: 2, high: flat, band: 2 * flat, low: flat };
    });
  }
  return realise(layout, sections, Math.min(cutoff, CEILING * sampleRate), factor * sampleRate);
}
