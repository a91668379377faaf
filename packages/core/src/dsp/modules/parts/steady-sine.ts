import { Audio, FRAME } from "../../audio";
import { splat, Vector } from "../../platform/vector";
import { sine } from "../../voices/sine";

/** The frames from one exact point to the next. It divides a chunk. */
const SPAN = 8;

// Nothing in these outlasts one call of `drawSine`.
const SINES = memory.data(SPAN * FRAME, 16);
const COSINES = memory.data(SPAN * FRAME, 16);

/**
 * Draws a sine whose rate stands still. Most frames come from sin(a + b) = sin a cos b + cos a sin b, where a is the
 * phase at the start of a span, and b the part of a span that has passed.
 *
 * @param start - In cycles, as `rate` is in cycles a frame.
 */
export function drawSine(audio: Audio, start: Vector, rate: Vector, frames: i32): void {
  const sines = Audio.at(SINES);
  const cosines = Audio.at(COSINES);
  for (let i = 0; i < SPAN; i++) {
    sines[i] = sine(rate * splat(i));
    cosines[i] = sine(rate * splat(i) + splat(0.25));
  }
  let from = 0;
  do {
    const cycles = start + rate * splat(from);
    const sin = sine(cycles);
    const cos = sine(cycles + splat(0.25));
    for (let i = 0; i < SPAN; i++) audio[from + i] = sin * cosines[i] + cos * sines[i];
  } while ((from += SPAN) < frames);
}
