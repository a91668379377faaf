import { JumpSmoother } from "../jump-smoother";
import { VoiceSignal } from "./voice-signal";

/** One Expression of one note. It moves along straight lines, and its jumps are smoothed. */
export class NoteControl extends JumpSmoother {
  value: f64 = 0;
  /** Of the present line: its step, and the frames that are left of it. */
  slope: f64 = 0;
  frames: f64 = 0;

  /** @param isGain - Whether a jump is smoothed as a ratio and not as its logarithm, so that one to silence is not abrupt. */
  constructor(private readonly isGain: bool) {
    super();
  }

  @inline get moves(): bool {
    return this.frames > 0 || this.residual != 0;
  }

  /** @param smoothing - The frames in which it is 99% done. With 0 it is done at once. */
  jump(target: f64, smoothing: f64): void {
    if (smoothing > 0) this.addJump(this.isGain ? Math.exp(this.value) - Math.exp(target) : this.value - target);
    else this.clearResidual();
    this.setLength(smoothing);
    this.value = target;
    this.slope = this.frames = 0;
  }

  ramp(target: f64, frames: f64): void {
    this.slope = (target - this.value) / frames;
    this.frames = frames;
  }

  /** Moves past a block, whose line has been drawn into a lane of `signal`, and adds what is left of the jumps to that. */
  advance(signal: VoiceSignal, lane: i32, frames: i32): void {
    const run = Math.min(this.frames, frames);
    this.value += this.slope * run;
    this.frames -= run;
    for (let frame = 0; frame < frames && this.residual != 0; frame++) {
      this.decayResidual();
      signal.setLane(lane, frame, signal.inLane(lane, frame) + this.residual);
    }
  }

  copy(other: NoteControl): void {
    this.value = other.value;
    this.slope = other.slope;
    this.frames = other.frames;
    this.pole = other.pole;
    this.copyResidual(other);
  }
}
