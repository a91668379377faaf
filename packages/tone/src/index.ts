/**
 * Filters and filter-based modules for Tone.js.
 *
 * @module buttertone
 */
export { Crossover, type CrossoverOptions } from "./eq/crossover.js";
export type { CrossoverRollOff } from "./eq/sloped.js";
export { EQ3, type EQ3Options } from "./eq/eq3.js";
export { MultibandSplit, type MultibandSplitOptions } from "./eq/multiband-split.js";
export type { EQBand, EQBandOptions } from "./eq/eq-band.js";
export { ParametricEQ, type ParametricEQOptions } from "./eq/parametric-eq.js";
export { AutoFilter, type AutoFilterOptions } from "./filter/auto-filter.js";
export { FilterBank, type FilterBankOptions } from "./filter/filter-bank.js";
export type { FilterFamily, FilterOptions, FilterRollOff } from "./filter/filter-options.js";
export { Filter } from "./filter/filter.js";
export { preload, type PreloadOptions } from "./preload.js";
export type { MonoSynthOptions } from "./synth/mono-synth-options.js";
export { MonoSynth } from "./synth/mono-synth.js";
export {
  PolySynth,
  type PolySynthOptions,
  type PolySynthVoice,
  type PolySynthVoiceOptions,
} from "./synth/poly-synth.js";
