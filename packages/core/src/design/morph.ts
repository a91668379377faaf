/**
 * Carries a lowpass through a bandpass to the highpass with the same poles. Each pair of poles gets the numerator
 * low + band s + high s², whose size at the cutoff stays 1.
 */

/**
 * The `low` of a morph, and the `high` of one minus it. It leaves 1 and reaches 0 with no slope, so that `band`,
 * which is a square root, is as smooth as the morph is.
 */
export function lowShare(morph: number): number {
  const rest = Math.max(0, 1 - 4 * morph * morph);
  return rest * rest;
}

/** The `band` for two poles that morph, or for one that is written as two with a zero to cancel the second. */
export function bandShare(low: number, high: number, poles: number): number {
  return Math.sqrt(3 - poles - low * low - high * high);
}
