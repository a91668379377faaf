import { Smoothing } from "../../constants";
import { Audio, FRAME, SIDES } from "../audio";
import { Interpolator, limitFeedback, LOOP_KNEE, loopFilterDelay, ringLength, TAPS } from "../delay";
import { allocate } from "../platform/heap";
import { SILENT } from "../platform/lanes";
import { anyLane, choose, magnitude, splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { Unit } from "../unit";
import { UnitContext } from "../unit-context";

const LONGEST_SECONDS = 1;

/** A delay with feedback, as Tone's FeedbackCombFilter: the output is the delayed sum of the input and the feedback. */
export class Comb extends Unit {
  private readonly delayTime: Smoother = this.parameter(0, LONGEST_SECONDS, 0.1, Smoothing.Linear);
  private readonly resonance: Smoother = this.parameter(-1, 1, 0.5, Smoothing.Linear);
  /** That of a one-pole lowpass in the feedback. At 0 there is none. */
  private readonly loopPole: Smoother = this.parameter(0, 1, 0, Smoothing.Linear);

  /** A ring of frames, whose length is a power of two. */
  private readonly length: i32 = ringLength(LONGEST_SECONDS * this.sampleRate);
  private readonly line: Audio = Audio.at(allocate(this.length * FRAME));
  private readonly interpolator: Interpolator = new Interpolator();
  private head: i32 = 0;
  private readonly lowpass: Audio = Audio.at(allocate(FRAME));
  /** For how many frames only zeros have been written. It saves scanning the line. */
  private quiet: i32 = 0;
  /** What is taken off the delay for the loop's lowpass, as of the last frame. */
  private correction: f64 = NaN;

  constructor(readonly context: UnitContext) {
    super(context);
    this.reset();
  }

  reset(): void {
    for (let side = 0; side < SIDES; side++) {
      if (!this.isSilent()) this.line.side(side).fill(splat(0), this.length);
      this.lowpass.side(side)[0] = splat(0);
    }
    this.quiet = this.length;
    this.correction = NaN;
  }

  isSilent(): bool {
    return this.quiet >= this.length;
  }

  /** The line is flushed as it is written. */
  flushDenormals(): void {
    for (let side = 0; side < SIDES; side++) this.lowpass.side(side)[0] = flushed(this.lowpass.side(side)[0]);
  }

  process(audio: Audio, frames: i32): void {
    const before = this.correction;
    if (this.context.moved || isNaN(before)) {
      const length = this.delayTime.value * this.sampleRate;
      this.correction = loopFilterDelay(this.loopPole.value, length, this.resonance.value);
    }
    const from = isNaN(before) ? this.correction : before;
    let sounds = false;
    for (let side = 0; side < SIDES; side++) if (this.run(side, audio.side(side), from, frames)) sounds = true;
    this.head = (this.head + frames) & (this.length - 1);
    this.quiet = sounds ? 0 : min(this.quiet + frames, this.length);
  }

  /** Tells whether it wrote anything but zeros. */
  private run(side: i32, audio: Audio, correction: f64, frames: i32): bool {
    const line = this.line.side(side);
    const interpolator = this.interpolator;
    const weights = interpolator.weights;
    const mask = this.length - 1;
    const slope = (this.correction - correction) / frames;
    const moves = this.delayTime.signal.moves || slope != 0;
    let lowpass = this.lowpass.side(side)[0];
    let written = splat(0);
    for (let frame = 0; frame < frames; frame++) {
      if (moves || frame == 0)
        interpolator.setDelay(Math.max(this.delayTime.signal[frame] * this.sampleRate - (correction += slope), 1));
      const now = this.head + frame;
      const newest = now - interpolator.newest;
      let delayed = splat(0);
      for (let tap = 0; tap < TAPS; tap++) delayed += splat(weights[tap]) * line[(newest - tap) & mask];
      lowpass = delayed + this.loopPole.signal.splat(frame) * (lowpass - delayed);
      let feedback = this.resonance.signal.splat(frame) * lowpass;
      // The test saves a square root and two divisions.
      if (anyLane(magnitude(feedback) > splat(LOOP_KNEE))) feedback = limitFeedback(feedback);
      const sum = flushed(audio[frame] + feedback);
      line[now & mask] = sum;
      written += magnitude(sum);
      audio[frame] = delayed;
    }
    this.lowpass.side(side)[0] = lowpass;
    return anyLane(written > splat(0));
  }
}

function flushed(value: Vector): Vector {
  return choose(magnitude(value) > splat(SILENT), value, splat(0));
}
