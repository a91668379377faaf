/**
 * Oversampling: how much faster than the sample rate a filter runs. `"auto"` oversamples only the analog-style
 * circuits, to keep their aliasing low.
 */
export type Oversample = "auto" | "none" | "2x" | "4x";

export const OVERSAMPLE_NAMES: readonly Oversample[] = ["auto", "none", "2x", "4x"];

/** A filter states its need as a multiple of this rate. At a lower rate it gets the same factor. */
export const BASE_RATE = 44100;

/** @param needed - The least multiple of BASE_RATE at which the filter should run, up to 4. */
export function oversampleFactor(oversample: Oversample, needed: number, sampleRate: number): number {
  const given = Math.max(1, sampleRate / BASE_RATE);
  const auto = given >= needed ? 1 : 2 * given >= needed ? 2 : 4;
  return { auto, none: 1, "2x": 2, "4x": 4 }[oversample];
}
