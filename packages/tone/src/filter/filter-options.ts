import type { FilterType, Oversample, ShelfFamily } from "@buttertone/core";
import { type FILTER_DEFAULTS, SHAPE_CHECKS, type FilterFamily } from "@buttertone/web-audio/main-thread";
import type { ToneAudioNodeOptions, Unit } from "tone";
import * as check from "../options/checks.js";
import type { Checks } from "../options/read.js";

export type { FilterFamily };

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
  /** Decibels into a circuit's saturation, with the level made up afterwards. Linear families ignore it. Default 0. */
  drive?: Unit.Decibels;
  /**
   * From 0 to 1, carries a lowpass through a bandpass to a highpass, or a highpass the other way. It acts on
   * `butterworth`, `linkwitz-riley` and `ladder`. Default 0.
   */
  morph?: Unit.NormalRange;
  /** A linear family, or a circuit: `"ladder"`, `"diode"` or `"sallen-key"`. Default `"butterworth"`. */
  family: FilterFamily;
  /** The family of shelves and peaking. Default `"butterworth"`. */
  shelfFamily?: ShelfFamily;
  /** The Audio EQ Cookbook's Q of a Butterworth shelf: lower is gentler, higher overshoots. Default 0.7071. */
  shelfQ?: Unit.Positive;
  /** Default `"auto"`: at 44.1 or 48 kHz, 4x for the diode ladder, 2x for the other circuits, and none for the rest. */
  oversample?: Oversample;
  /** Passband ripple of `chebyshev1` and `elliptic`, and the most that a shelf's plateau strays, in dB. Default 1. */
  ripple: Unit.Decibels;
  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. Default 60. */
  attenuation: Unit.Decibels;
  /** Seconds in which a control that jumps is smoothed 99% of the way; 0 follows jumps exactly. Default 0.01. */
  smoothing: Unit.Seconds;
  /** 1 to 32, fixed when the node is made. Default 2. */
  channels: number;
}

/** A filter's options once they are checked. */
export type FilterSettings = typeof FILTER_DEFAULTS;

export const FILTER_CHECKS: Checks<FilterSettings> = /* @__PURE__ */ Object.assign({}, SHAPE_CHECKS, {
  frequency: check.frequency,
  Q: check.notNegative,
  gain: check.finite,
  detune: check.finite,
  drive: check.finite,
  morph: /* @__PURE__ */ check.between(0, 1),
  channels: check.channels,
});
