import type { Family, FilterType } from "@buttertone/core";
import {
  checkChoice,
  checkPositive,
  DEFAULT_SMOOTHING,
  FAMILY_NAMES,
  FILTER_TYPES,
  MAX_ORDER,
  SPEC_DEFAULTS,
  type ControlName,
} from "@buttertone/core/internal";
import type { ToneAudioNodeOptions, Unit } from "tone";
import * as check from "../options/checks.js";
import type { Checks } from "../options/read.js";

/** The shape of the slope. `"biquad"` reproduces Tone.Filter exactly. */
export type FilterFamily = Family | "biquad";

/** The slope in dB per octave: a multiple of -6, down to -192. */
export type FilterRollOff = number;

/** The options of a {@link Filter}. */
export interface FilterOptions extends ToneAudioNodeOptions {
  /** Cutoff, centre or shelf midpoint. Default 350 Hz. */
  frequency: Unit.Frequency;
  /** Default `"lowpass"`. */
  type: FilterType;
  /** Default -12. */
  rolloff: FilterRollOff;
  /** Lowpass, highpass, allpass: resonance, where 1 is flat. Bands: centre over width. Default 1. */
  Q: Unit.Positive;
  /** Of the whole shelf or peak, in dB. Default 0. */
  gain: Unit.Decibels;
  /** Cents on top of `frequency`. Default 0. */
  detune: Unit.Cents;
  /** Default `"butterworth"`. */
  family: FilterFamily;
  /** Passband ripple of `chebyshev1` and `elliptic`, in dB. Default 1. */
  ripple: Unit.Decibels;
  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. Default 60. */
  attenuation: Unit.Decibels;
  /** Seconds in which a control that jumps glides 99% of the way; 0 follows jumps exactly. Default 0.01. */
  smoothing: Unit.Seconds;
  /** 1 to 32, fixed when the node is made. Default 2. */
  channels: number;
}

/** A filter's options once they are checked. */
export type FilterSettings = Omit<FilterOptions, "context" | "frequency"> & { frequency: number };
/** The settings that are not Signals, and crossfade when they change. */
export type Shape = Omit<FilterSettings, ControlName | "channels">;

export const FILTER_DEFAULTS: FilterSettings = {
  frequency: 350,
  type: "lowpass",
  rolloff: -12,
  Q: 1,
  gain: 0,
  detune: 0,
  family: "butterworth",
  ripple: SPEC_DEFAULTS.ripple,
  attenuation: SPEC_DEFAULTS.attenuation,
  smoothing: DEFAULT_SMOOTHING,
  channels: 2,
};

export const FILTER_CHECKS: Checks<FilterSettings> = {
  frequency: check.frequency,
  type: (name, value) => checkChoice(name, value, FILTER_TYPES),
  rolloff: /* @__PURE__ */ check.quantity(
    "number",
    "a multiple of -6, from -6 to -192",
    (slope) => slope % 6 === 0 && slope < 0 && slope >= -6 * MAX_ORDER,
  ),
  Q: check.notNegative,
  gain: check.finite,
  detune: check.finite,
  family: (name, value) => checkChoice<FilterFamily>(name, value, [...FAMILY_NAMES, "biquad"]),
  ripple: checkPositive,
  attenuation: checkPositive,
  smoothing: check.smoothing,
  channels: check.channels,
};

export function shapeOf({ type, rolloff, family, ripple, attenuation, smoothing }: Shape): Shape {
  return { type, rolloff, family, ripple, attenuation, smoothing };
}
