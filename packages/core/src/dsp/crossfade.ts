// The arithmetic of process/crossfade.ts. A fade lasts `length` frames, of which `age` have passed.
import { Audio, SIDES } from "./audio";
import { Maths } from "./maths";
import { splat } from "./platform/vector";

/** Fades `audio` in over `under`, or over silence. */
export function fadeIn(audio: Audio, under: Audio | null, frames: i32, age: i32, length: i32): void {
  for (let side = 0; side < SIDES; side++) {
    const over = audio.side(side);
    for (let frame = 0; frame < frames; frame++) {
      const old = under ? under.side(side)[frame] : splat(0);
      over[frame] = old + (over[frame] - old) * Maths.ease(splat(<f64>(age + frame) / length));
    }
  }
}
