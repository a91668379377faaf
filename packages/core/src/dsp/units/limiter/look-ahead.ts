import { CHUNK } from "../../../constants";
import { TRUE_PEAK_DELAY } from "../../../limiter-timing";
import { Audio, FRAME } from "../../audio";
import { greaterSide } from "../../linked-unit";
import { ControlSignal } from "../../control-signal";
import { allocate } from "../../platform/heap";
import { choose, greater, splat, Vector } from "../../platform/vector";
import { SlidingMaximum, SlidingMean } from "./windows";

/** Half a cycle of 20 Hz. A reduction is held for this long, so that it stands still under any steady tone. */
const HOLD_SECONDS = 0.025;
/** A reduction this small changes no float32. */
const NEGLIGIBLE = 1e-9;

/**
 * Turns peaks into the share of the sound to take away: what each needs -> sliding maximum -> release -> two sliding
 * means. The means together span the look-ahead, and the maximum spans more. So when a peak leaves the delay, every
 * value that is averaged is at least what that peak needs.
 */
export class LookAhead {
  private released: Vector = splat(0);
  /** The latest block's result, from 0 to 1, in every lane. */
  readonly cuts: Audio = Audio.at(allocate(CHUNK * FRAME));
  /** The frames by which the sound must be delayed. */
  latency: i32 = 0;
  truePeak: bool = false;
  private readonly hold: i32;
  private readonly maximum: SlidingMaximum;
  private readonly firstMean: SlidingMean;
  private readonly secondMean: SlidingMean;

  constructor(longest: i32, sampleRate: f64) {
    const hold = <i32>(HOLD_SECONDS * sampleRate) + 1;
    this.hold = hold;
    this.maximum = new SlidingMaximum(longest + hold);
    this.firstMean = new SlidingMean(longest / 2 + 1);
    this.secondMean = new SlidingMean(longest / 2 + 1);
  }

  /** @param before - The one that it takes over from, whose release it carries on. */
  open(latency: i32, truePeak: bool, before: LookAhead | null): void {
    const ahead = max(latency - (truePeak ? TRUE_PEAK_DELAY : 0), 0);
    this.latency = latency;
    this.truePeak = truePeak;
    this.released = before ? before.released : splat(0);
    this.maximum.open(ahead + this.hold);
    this.firstMean.open(ahead / 2 + 1);
    this.secondMean.open(ahead - ahead / 2 + 1);
  }

  /** @param decay - What is left of a reduction after one frame of release. */
  process(peaks: Audio, limit: ControlSignal, decay: Vector, frames: i32): void {
    const cuts = this.cuts;
    for (let frame = 0; frame < frames; frame++)
      cuts[frame] = splat(1) - limit.splat(frame) / greater(greaterSide(peaks, frame), limit.splat(frame));
    this.maximum.process(cuts, frames);
    let released = this.released;
    for (let frame = 0; frame < frames; frame++) {
      const needed = cuts[frame];
      released = greater(needed, decay * released + (splat(1) - decay) * needed);
      cuts[frame] = released;
    }
    this.released = choose(released > splat(NEGLIGIBLE), released, splat(0));
    this.firstMean.process(cuts, frames);
    this.secondMean.process(cuts, frames);
  }
}
