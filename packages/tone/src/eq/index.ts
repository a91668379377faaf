export { Crossover, type CrossoverOptions } from "./crossover.js";
export type { EQBand, EQBandOptions } from "./eq-band.js";
export { EQ3, type EQ3Options } from "./eq3.js";
export { MultibandCompressor, type MultibandCompressorOptions } from "./multiband-compressor.js";
export { MultibandSplit, type MultibandSplitOptions } from "./multiband-split.js";
export { ParametricEQ, type ParametricEQOptions } from "./parametric-eq.js";
export { readPreset, writePreset, type Preset } from "./preset.js";
export type { CrossoverFamily, CrossoverRollOff } from "./sloped.js";
