/**
 * Filters and filter-based modules for Tone.js.
 *
 * @module buttertone
 */
export { FeedbackCombFilter, type FeedbackCombFilterOptions } from "./comb/feedback-comb-filter.js";
export { LowpassCombFilter, type LowpassCombFilterOptions } from "./comb/lowpass-comb-filter.js";
export * from "./describe/index.js";
export * from "./effects/index.js";
export * from "./eq/index.js";
export { BiquadFilter, type BiquadFilterOptions } from "./filter/biquad-filter.js";
export { FilterBank, type FilterBankOptions } from "./filter/filter-bank.js";
export type { FilterFamily, FilterOptions, FilterRollOff } from "./filter/filter-options.js";
export { Filter } from "./filter/filter.js";
export { OnePoleFilter, type OnePoleFilterOptions } from "./filter/one-pole-filter.js";
export * from "./mix/index.js";
export { preload, type PreloadOptions } from "./preload.js";
export * from "./synth/index.js";
