import { Audio, FRAME } from "./audio";
import { List } from "./platform/list";
import { greater, loadSplat, splat, Vector } from "./platform/vector";
import { Unit } from "./unit";

/** Web Audio has up to 32 channels. */
export const MAX_PAIRS = 16;

/**
 * A unit that needs all the channels of its node at once, such as a limiter, whose channels share one gain. The audio
 * that `process` gets is the first of its `pairs`. No host smooths its parameters, so it asks for that itself.
 */
export abstract class LinkedUnit extends Unit {
  /** The number that it reports to the main thread. */
  reading: f64 = 0;
  protected readonly pairs: List<Audio> = List.of<Audio>(MAX_PAIRS);
  protected pairCount: i32 = 0;

  /** Gives it two more channels, which it works on in place. It may allocate what they need. */
  addPair(audio: Audio): void {
    this.pairs[this.pairCount++] = audio;
  }
}

/** The greater of a frame's left and right, in every lane. */
export function greaterSide(audio: Audio, frame: i32): Vector {
  const at = changetype<usize>(audio) + frame * FRAME;
  return greater(loadSplat(at), loadSplat(at + FRAME / 2));
}

/** The left of a frame, as a number. */
export function leftOf(audio: Audio, frame: i32): f64 {
  return load<f64>(changetype<usize>(audio) + frame * FRAME);
}

/** What is left after one frame of something that decays with a time constant. */
export function decayOf(seconds: f64, sampleRate: f64): Vector {
  return splat(Math.exp(-1 / (seconds * sampleRate)));
}
