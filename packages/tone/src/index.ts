/**
 * Filters and filter-based modules for Tone.js.
 *
 * @module buttertone
 */
export * from "./effects/index.js";
export * from "./eq/index.js";
export { FilterBank, type FilterBankOptions } from "./filter/filter-bank.js";
export type { FilterFamily, FilterOptions, FilterRollOff } from "./filter/filter-options.js";
export { Filter } from "./filter/filter.js";
export { preload, type PreloadOptions } from "./preload.js";
export * from "./synth/index.js";
