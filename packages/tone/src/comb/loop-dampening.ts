import type { BaseContext, Unit } from "tone";
import * as check from "../options/checks.js";

/** A cutoff, or Infinity for none. JSON turns Infinity into null, so null is none too. */
export const checkLoopDampening: check.Check<Unit.Frequency> = (name, value, context) =>
  value === null || value === Infinity ? Infinity : check.writtenFrequency(name, value, context);

/** The pole of the one-pole lowpass that is 3.01 dB down at a cutoff. From Nyquist up it is 0, which is no filter. */
export function poleOf(cutoff: Unit.Frequency, context: BaseContext): number {
  const cycles = (cutoff === Infinity ? cutoff : check.frequency("cutoff", cutoff, context)) / context.sampleRate;
  if (cycles >= 0.5) return 0;
  const middle = 2 - Math.cos(2 * Math.PI * Math.max(cycles, 1e-4));
  return middle - Math.sqrt(middle * middle - 1);
}
