/**
 * IIR filter design, analysis and processing. It needs neither Tone nor Web Audio.
 *
 * @module buttertone/core
 */
export { minimumOrder, type OrderSpec } from "./analysis/minimum-order.js";
export { polesAndZeros, type PolesAndZeros } from "./analysis/poles-and-zeros.js";
export { frequencyResponse, groupDelay, type FrequencyResponse } from "./analysis/response.js";
export { impulseResponse, stepResponse } from "./analysis/time-response.js";
export { isCircuit } from "./design/circuits/index.js";
export { design, type Design } from "./design/design.js";
export { families, type Family } from "./design/family.js";
export type { Complex } from "./design/math/complex.js";
export type { Oversample } from "./design/oversample.js";
export type { Section } from "./design/section.js";
export type { ShelfFamily } from "./design/shelf.js";
export type { FilterSpec } from "./design/spec.js";
export type { FilterType } from "./design/types.js";
export { filter, filtfilt } from "./process/filter.js";
export { Processor, type ProcessorControls, type ProcessorOptions } from "./process/processor.js";
