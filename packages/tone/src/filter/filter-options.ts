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
  /** The cutoff, or the centre of a band, or the midpoint of a shelf. Default 350 Hz. */
  frequency: Unit.Frequency;
  /** Default `"lowpass"`. */
  type: FilterType;
  /** Default -12. */
  rolloff: FilterRollOff;
  /**
   * For a lowpass, highpass or allpass, the resonance: 1 is flat, and more adds a peak. For a band, the centre
   * frequency divided by the width. Default 1.
   */
  Q: Unit.Positive;
  /** The boost or cut of a shelf or peak, in dB. Default 0. */
  gain: Unit.Decibels;
  /** Shifts `frequency`, in cents. Default 0. */
  detune: Unit.Cents;
  /**
   * How hard an analog-style filter distorts, from 0 to 48 dB. The output level is compensated. Other families ignore
   * it. Default 0.
   */
  drive?: Unit.Decibels;
  /**
   * Blends a lowpass (0) through a bandpass (0.5) into a highpass (1). On a highpass it goes the other way. It acts on
   * `butterworth`, `linkwitz-riley` and `ladder`. Default 0.
   */
  morph?: Unit.NormalRange;
  /**
   * The character of the filter. These imitate analog circuits: `"ladder"`, `"diode"` or `"sallen-key"`. Default
   * `"butterworth"`.
   */
  family: FilterFamily;
  /** The family of shelves and peaking. Default `"butterworth"`. */
  shelfFamily?: ShelfFamily;
  /**
   * The steepness of a Butterworth shelf, as the Q of the Audio EQ Cookbook. Less is gentler, and more overshoots.
   * Default 0.7071.
   */
  shelfQ?: Unit.Positive;
  /** Default `"auto"`: at 44.1 or 48 kHz, 4x for the diode ladder, 2x for the other circuits, and none for the rest. */
  oversample?: Oversample;
  /**
   * Passband ripple of `chebyshev1` and `elliptic`, in dB. For a shelf, it is the most that the flat parts may waver.
   * Default 1.
   */
  ripple: Unit.Decibels;
  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. Default 60. */
  attenuation: Unit.Decibels;
  /**
   * The smoothing time in seconds: how long a sudden step in a control takes to get 99% of the way. 0 turns smoothing
   * off. Default 0.01.
   */
  smoothing: Unit.Seconds;
  /** Turns the filter off, so that its output is its input. Default false. */
  bypass?: boolean;
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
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
