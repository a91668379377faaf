export { Crossover, type CrossoverOptions } from "./crossover.js";
export type { EQBand, EQBandOptions } from "./eq-band.js";
export { EQ3, type EQ3Options } from "./eq3.js";
export { MultibandSplit, type MultibandSplitOptions } from "./multiband-split.js";
export { ParametricEQ, type ParametricEQOptions } from "./parametric-eq.js";
export type { CrossoverRollOff } from "./sloped.js";
