import { countSections } from "./coefficients.js";
import type { Layout } from "./layout.js";
import type { FilterType } from "./types.js";

/**
 * How a filter lets go of its ring while its cutoff jumps, by the rule in docs/maths.md.
 *
 * - `strength` scales the loss, which sets in where the jump is faster than `threshold` allows.
 * - `drainsLow` is 0 if the lowpass integrators are left alone. To drain them would dent a bass that passes through them.
 * - Each dB of boost weakens it by `perBoost`, since a boost also amplifies what the loss lets in.
 */
export type Drain = readonly [strength: number, threshold: number, drainsLow: 0 | 1, perBoost: number];

/** These were found by measuring. A stronger drain would thin the sound of a filter that is being dragged. */
const DRAINS: Record<FilterType, Drain> = {
  lowpass: [3, 0.3, 0, 0],
  highpass: [1, 0.25, 1, 0],
  bandpass: [0.7, 0.1, 0, 0],
  notch: [1, 0.1, 1, 0],
  allpass: [2, 0.05, 1, 0],
  lowshelf: [1, 0.1, 0, 1],
  highshelf: [1, 0.1, 0, 10],
  peaking: [2, 0.1, 0, 1],
};

/** A lowpass or a bandpass of one or two sections has no burst to hold back, and rings on undisturbed. */
export function drainOf(layout: Layout): Drain {
  const gentle = /lowpass|bandpass/.test(layout.type) && countSections(layout) <= 2;
  return gentle ? [0, 0, 0, 0] : DRAINS[layout.type];
}
