// What a comb and a string share: a delay that lies between samples, in a loop that has a lowpass.
import { Maths } from "./maths";
import { Sample } from "./platform/lanes";
import { List } from "./platform/list";
import { splat, Vector } from "./platform/vector";

/** A delay is read between this many samples on either side of it. */
export const REACH = 4;
export const TAPS = 2 * REACH;

/** What is fed back passes as it is up to the knee, and never exceeds it by more than the room. */
export const LOOP_KNEE: f32 = 10;
const LOOP_ROOM = 6;

export function limitFeedback(feedback: Vector): Vector {
  return Maths.softLimit(feedback, splat(LOOP_KNEE), splat(LOOP_ROOM));
}

/**
 * The weights of a Lagrange interpolator. It is read in its middle interval, where its gain never exceeds 1, and it has
 * no state, so the delay can move freely. An allpass interpolator would click as the delay moved.
 */
export class Interpolator {
  /** The newest sample's comes first. */
  readonly weights: List<Sample> = List.of<Sample>(TAPS);
  /** The age of that sample, in frames. */
  newest: i32 = 1;

  /** @param delay - In frames, from 1 up. One of only a few has fewer samples on its near side, so its last weights are 0. */
  setDelay(delay: f64): void {
    const weights = this.weights;
    const reach = min(<i32>delay, REACH);
    const taps = 2 * reach;
    this.newest = <i32>delay - reach + 1;
    const position = delay - this.newest;
    let product: f64 = 1;
    for (let tap = 0; tap < TAPS; tap++) {
      weights[tap] = <Sample>(tap < taps ? product : 0);
      product *= (position - tap) / (tap + 1);
    }
    product = 1;
    for (let tap = taps - 1; tap >= 0; tap--) {
      weights[tap] *= <Sample>product;
      product *= (tap - position) / (taps - tap);
    }
  }
}

/** The length of a ring, a power of two, that holds a delay of so many frames. */
export function ringLength(frames: f64): i32 {
  return 1 << (32 - clz(<i32>frames + REACH));
}

/**
 * The frames by which a one-pole lowpass lengthens a loop. The loop's resonance lies inside the unit circle, by as much
 * as it decays, so that is where the phase is taken.
 *
 * @param length - Of the whole loop, in frames.
 * @param feedback - If it is negative, the loop rings an octave lower.
 */
export function loopFilterDelay(pole: f64, length: f64, feedback: f64): f64 {
  if (pole == 0) return 0;
  const angle = ((feedback < 0 ? 1 : 2) * Math.PI) / Math.max(length, 2);
  const sine = Math.sin(angle);
  const cosine = Math.cos(angle);
  let scaled = pole;
  for (let step = 0; step < 3; step++) {
    const kept = (abs(feedback) * (1 - pole)) / sqrt(1 + scaled * (scaled - 2 * cosine));
    // A loop that loses more than this on each round has no pitch to speak of.
    scaled = pole * Math.pow(Math.max(kept, 0.25), -1 / Math.max(length, 2));
  }
  return Math.min(Math.atan2(scaled * sine, 1 - scaled * cosine) / angle, length / 2);
}
