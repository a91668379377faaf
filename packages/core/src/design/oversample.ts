/** How much faster than its input a filter runs. `"auto"` is 2x for a circuit below 88.2 kHz, and else none. */
export type Oversample = "auto" | "none" | "2x" | "4x";

export const OVERSAMPLE_NAMES: readonly Oversample[] = ["auto", "none", "2x", "4x"];

export function oversampleFactor(oversample: Oversample, saturates: boolean, sampleRate: number): number {
  return { auto: saturates && sampleRate < 88200 ? 2 : 1, none: 1, "2x": 2, "4x": 4 }[oversample];
}
