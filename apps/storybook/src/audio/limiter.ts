import { PeakLimiter } from "buttertone";
import type * as Tone from "tone";

/** In dBFS. */
export const CEILING = -1;

/** The limiter that everything in the catalogue is heard through. */
export function createLimiter(context: Tone.BaseContext): PeakLimiter {
  return new PeakLimiter({ context, ceiling: CEILING });
}
