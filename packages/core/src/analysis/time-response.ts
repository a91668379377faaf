import { checkInteger } from "../check.js";
import type { Design } from "../design/design.js";
import { filter } from "../process/filter.js";

function silence(length: number): Float64Array {
  return new Float64Array(checkInteger("length", length, 0, 2 ** 28));
}

/** The first `length` samples of a design's impulse response: its output for a single sample of 1. */
export function impulseResponse(design: Design, length: number): Float64Array {
  return filter(design, silence(length).fill(1, 0, 1));
}

/** The first `length` samples of a design's step response: its output when the input jumps from 0 to 1. */
export function stepResponse(design: Design, length: number): Float64Array {
  return filter(design, silence(length).fill(1));
}
