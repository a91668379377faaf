/**
 * Filters and filter-based modules for Tone.js.
 *
 * @module buttertone
 */
export { AutoFilter, type AutoFilterOptions } from "./nodes/auto-filter.js";
export { Crossover, type CrossoverOptions, type CrossoverRollOff } from "./nodes/crossover.js";
export { EQ3, type EQ3Options } from "./nodes/eq3.js";
export { FilterBank, type FilterBankOptions } from "./nodes/filter-bank.js";
export type { FilterFamily, FilterOptions, FilterRollOff } from "./nodes/filter-options.js";
export { Filter } from "./nodes/filter.js";
export type { MonoSynthOptions } from "./nodes/mono-synth-options.js";
export { MonoSynth } from "./nodes/mono-synth.js";
export { MultibandSplit, type MultibandSplitOptions } from "./nodes/multiband-split.js";
export { preload } from "./worklet/loader.js";
