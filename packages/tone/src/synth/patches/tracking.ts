import { MIDDLE_C } from "@buttertone/core/patch";
import type { MonoSynthOptions } from "./mono-synth-options.js";

/** A pitch in octaves above C4. */
export const keyOf = (hz: number) => Math.log2(Math.max(hz, 1) / MIDDLE_C);

/** The cents by which a note's key and velocity move its cutoff. It is linear in both, and 0 for a C4 at full velocity. */
export function trackingCents(
  { keyTracking, velocityToCutoff }: Pick<MonoSynthOptions, "keyTracking" | "velocityToCutoff">,
  key: number,
  velocity: number,
): number {
  return 1200 * (keyTracking * key + velocityToCutoff * (velocity - 1));
}
