/** What the limiter's kernel and its node agree on. AssemblyScript compiles this file too. */

/** The frames by which a peak between samples is known later than a sample's own. */
export const TRUE_PEAK_DELAY = 17;

/** The longest look-ahead, in seconds. */
export const MAX_ATTACK = 0.1;

/** A gain that moves faster than this makes peaks of its own between samples. */
const LEAST_TRUE_PEAK_ATTACK = 0.001;

/** A limiter's whole delay, in frames. */
export function limiterLatency(attack: number, truePeak: boolean, sampleRate: number): number {
  const seconds = truePeak ? Math.max(attack, LEAST_TRUE_PEAK_ATTACK) : attack;
  // A product such as 0.07 × 100 comes out a hair over its whole number.
  return Math.ceil(seconds * sampleRate - 1e-6) + (truePeak ? TRUE_PEAK_DELAY : 0);
}
