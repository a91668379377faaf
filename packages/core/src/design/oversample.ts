/**
 * Oversampling: how much faster than the sample rate a filter runs. `"auto"` oversamples only the analog-style
 * circuits, to keep their aliasing low.
 */
export type Oversample = "auto" | "none" | "2x" | "4x";

export const OVERSAMPLE_NAMES: readonly Oversample[] = ["auto", "none", "2x", "4x"];

/** @param needed - The factor that the filter needs below 88.2 kHz. It halves there, and again at 176.4 kHz. */
export function oversampleFactor(oversample: Oversample, needed: number, sampleRate: number): number {
  const auto = Math.max(1, needed / (sampleRate < 88200 ? 1 : sampleRate < 176400 ? 2 : 4));
  return { auto, none: 1, "2x": 2, "4x": 4 }[oversample];
}
