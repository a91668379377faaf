import { CHUNK, Smoothing } from "../../constants";
import { Audio, FRAME, SIDES } from "../audio";
import { decayOf, greaterSide, LinkedUnit } from "../linked-unit";
import { anyLane, choose, greater, lesser, magnitude, splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { UnitContext } from "../unit-context";

const RANGE_SMOOTHING_SECONDS = 0.01;
/** -200 dB. */
const SILENCE = 1e-10;

const SIZES = memory.data(CHUNK * FRAME, 16);

/**
 * Follows the peak level of its loudest channel, and leaves that in its first pair. A peak is caught at once
 * and falls with the release, and the level rises to it with the attack. One filter for both would read a sine too low.
 */
export class PeakFollower extends LinkedUnit {
  private peak: Vector = splat(0);
  private level: Vector = splat(0);
  /** What is left of a rise and of a fall after one frame. */
  private rise: Vector = splat(0);
  private fall: Vector = splat(0);
  /** Time constants, in seconds. They are read once a block. */
  private readonly attack: Smoother = this.parameter(1e-6, 1e3, 0.005, Smoothing.Linear);
  private readonly release: Smoother = this.parameter(1e-6, 1e3, 0.1, Smoothing.Linear);
  /** The result for levels of 0 and of 1. */
  private readonly min: Smoother = this.parameter(-1e30, 1e30, 0, Smoothing.Linear);
  private readonly max: Smoother = this.parameter(-1e30, 1e30, 1, Smoothing.Linear);

  constructor(readonly context: UnitContext) {
    super(context);
    this.min.setDuration(RANGE_SMOOTHING_SECONDS * this.sampleRate);
    this.max.setDuration(RANGE_SMOOTHING_SECONDS * this.sampleRate);
  }

  reset(): void {
    this.peak = this.level = splat(0);
  }

  isSilent(): bool {
    return !anyLane(this.peak > splat(0)) && this.min.value == 0;
  }

  flushDenormals(): void {
    this.peak = choose(this.peak > splat(SILENCE), this.peak, splat(0));
  }

  process(audio: Audio, frames: i32): void {
    const sizes = Audio.at(SIZES);
    for (let side = 0; side < SIDES; side++) {
      const loudest = sizes.side(side);
      loudest.fill(splat(0), frames);
      for (let pair = 0; pair < this.pairCount; pair++) {
        const input = this.pairs[pair].side(side);
        for (let frame = 0; frame < frames; frame++) loudest[frame] = greater(loudest[frame], magnitude(input[frame]));
      }
    }

    if (this.context.moved) {
      this.rise = decayOf(this.attack.value, this.sampleRate);
      this.fall = decayOf(this.release.value, this.sampleRate);
    }
    const rise = this.rise;
    const fall = this.fall;
    const low = this.min.signal;
    const high = this.max.signal;
    let peak = this.peak;
    let level = this.level;
    for (let frame = 0; frame < frames; frame++) {
      // A sound over full scale counts as full scale, so that the result stays in its range.
      peak = greater(fall * peak, lesser(greaterSide(sizes, frame), splat(1)));
      level = lesser(rise * level + (splat(1) - rise) * peak, peak);
      audio[frame] = low.splat(frame) + level * (high.splat(frame) - low.splat(frame));
    }
    for (let side = 1; side < SIDES; side++) audio.side(side).copy(audio, frames);
    this.peak = peak;
    this.level = level;
  }
}
