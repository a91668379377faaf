// Sliding windows whose cost does not grow with their length. Each works in place, on values from 0 up.
import { Audio, FRAME } from "../../audio";
import { allocate } from "../../platform/heap";
import { greater, splat, Vector } from "../../platform/vector";

abstract class SlidingWindow {
  /** Of the values since `position` was last 0. */
  protected running: Vector = splat(0);
  protected length: i32 = 1;
  protected position: i32 = 0;
  protected readonly ring: Audio;

  constructor(longest: i32) {
    this.ring = Audio.at(allocate((longest + 1) * FRAME));
  }

  /** Starts afresh, from a past of zeros. */
  open(length: i32): void {
    this.length = length;
    this.position = 0;
    this.running = splat(0);
    this.ring.fill(splat(0), length + 1);
  }
}

/** The van Herk method: a window is the end of one lap of the ring, and the start of the next. */
export class SlidingMaximum extends SlidingWindow {
  process(values: Audio, frames: i32): void {
    const ring = this.ring;
    const length = this.length;
    let running = this.running;
    let position = this.position;
    for (let frame = 0; frame < frames; frame++) {
      ring[position] = values[frame];
      running = greater(running, values[frame]);
      values[frame] = greater(running, ring[++position]);
      if (position < length) continue;
      // From here on, each entry is the greatest from there to the end of its lap.
      running = splat(0);
      while (position > 0) {
        running = greater(running, ring[--position]);
        ring[position] = running;
      }
      running = splat(0);
    }
    this.running = running;
    this.position = position;
  }
}

/** Its sum is renewed at every lap, so that no rounding builds up, and zeros give exactly zero. */
export class SlidingMean extends SlidingWindow {
  process(values: Audio, frames: i32): void {
    const ring = this.ring;
    const length = this.length;
    const share = splat(1 / <f64>length);
    // The entry past the ring's end holds what is left of the lap before.
    let earlier = ring[length];
    let running = this.running;
    let position = this.position;
    for (let frame = 0; frame < frames; frame++) {
      const value = values[frame];
      earlier -= ring[position];
      running += value;
      ring[position] = value;
      if (++position == length) {
        earlier = running;
        running = splat(0);
        position = 0;
      }
      values[frame] = (earlier + running) * share;
    }
    ring[length] = earlier;
    this.running = running;
    this.position = position;
  }
}
