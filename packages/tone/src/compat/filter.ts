import {
  BiquadFilter as ToneBiquadFilter,
  FeedbackCombFilter as ToneFeedbackCombFilter,
  LowpassCombFilter as ToneLowpassCombFilter,
  OnePoleFilter as ToneOnePoleFilter,
  type Unit,
} from "tone";
import {
  FeedbackCombFilter as OurFeedbackCombFilter,
  type FeedbackCombFilterOptions,
} from "../comb/feedback-comb-filter.js";
import {
  LowpassCombFilter as OurLowpassCombFilter,
  type LowpassCombFilterOptions,
} from "../comb/lowpass-comb-filter.js";
import { BiquadFilter as OurBiquadFilter, type BiquadFilterOptions } from "../filter/biquad-filter.js";
import { OnePoleFilter as OurOnePoleFilter, type OnePoleFilterOptions } from "../filter/one-pole-filter.js";
import type { FilterOptions } from "../filter/filter-options.js";
import { Filter as OurFilter } from "../filter/filter.js";
import { standIn } from "./stand-in.js";
import { outlineOfFilter } from "./tones-filter.js";
import type * as Typed from "./types.js";

export type Filter = Typed.Filter;
/**
 * Tone's Filter, with the same curves, no zipper noise, and stable under any modulation. Its `family` defaults to
 * `"biquad"`.
 */
export const Filter: (new (frequency: Unit.Frequency, type: BiquadFilterType, rolloff: number) => Filter) &
  Typed.StandIn<typeof Typed.Filter, FilterOptions> = /* @__PURE__ */ standIn(
  "Filter",
  OurFilter,
  /* @__PURE__ */ outlineOfFilter(),
  {
    family: "biquad",
  },
);

export type BiquadFilter = Typed.BiquadFilter;
/** Tone's BiquadFilter, with the same curves and no zipper noise. */
export const BiquadFilter: Typed.StandIn<typeof Typed.BiquadFilter, BiquadFilterOptions> = /* @__PURE__ */ standIn(
  "BiquadFilter",
  OurBiquadFilter,
  ToneBiquadFilter,
);

export type OnePoleFilter = Typed.OnePoleFilter;
/** Tone's OnePoleFilter, exact at any cutoff. */
export const OnePoleFilter: Typed.StandIn<typeof Typed.OnePoleFilter, OnePoleFilterOptions> = /* @__PURE__ */ standIn(
  "OnePoleFilter",
  OurOnePoleFilter,
  ToneOnePoleFilter,
);

export type FeedbackCombFilter = Typed.FeedbackCombFilter;
/** Tone's FeedbackCombFilter, in tune. */
export const FeedbackCombFilter: Typed.StandIn<typeof Typed.FeedbackCombFilter, FeedbackCombFilterOptions> =
  /* @__PURE__ */ standIn("FeedbackCombFilter", OurFeedbackCombFilter, ToneFeedbackCombFilter);

export type LowpassCombFilter = Typed.LowpassCombFilter;
/** Tone's LowpassCombFilter, in tune, and with `loopDampening`. */
export const LowpassCombFilter: Typed.StandIn<typeof Typed.LowpassCombFilter, LowpassCombFilterOptions> =
  /* @__PURE__ */ standIn("LowpassCombFilter", OurLowpassCombFilter, ToneLowpassCombFilter);
