import { CHUNK, Smoothing } from "../constants";
import { ControlSignal, SIGNAL_BYTES } from "./control-signal";
import { JumpSmoother } from "./jump-smoother";
import { Maths } from "./maths";
import { allocate } from "./platform/heap";
import { LANES_ARE_VOICES, Sample } from "./platform/lanes";
import { equal, everyLane, LANES, magnitude, splat, Vector } from "./platform/vector";
import { exponential } from "./voices/logarithm";

/** A control that has stood still for this many frames has no slope left to remember. */
export const SHORTEST_HOLD = 3;
/** A change of this share of a value may be float32's rounding. */
const NOISE = 1e-6;
/** A jump belongs to a note if it comes at most so many frames before its onset, or after. */
const EARLY_FRAMES = 512;
const LATE_FRAMES = 4;
/** Stands for infinity, so that differences stay numbers. */
const HUGE = 1e100;

/** A jump's wake dies away this many times more slowly than its stages do, and counts this many times. */
const WAKE_LENGTH = 5;
const WAKE_WEIGHT = 2;

const SAMPLE = <i32>sizeof<Sample>();
const RESIDUALS = memory.data(SIGNAL_BYTES, 16);

/**
 * Follows one control: continuous motion exactly, and jumps smoothly.
 *
 * A jump is one sample that leaves a steady course, after which the control carries on as before or
 * stands still. It is judged on the raw value, or a modulator that leaves the clamp would read as one.
 * The sample after is not known yet when a change arrives, so the old course is held for that one sample.
 */
export class Smoother extends JumpSmoother {
  /** The latest block, and the value at its end. */
  readonly signal: ControlSignal = new ControlSignal();
  value: f64;
  /** How far jumps move the value in each frame, or its logarithm, with a wake that lingers after them. */
  readonly unrest: ControlSignal = new ControlSignal();
  /** No jump takes fewer frames than this, unless jumps are followed exactly. */
  shortest: f64 = 0;

  private raw: f64;
  /** The last three differences of the raw value, newest first. A jump is left out of them. */
  private slope: f64 = 0;
  private older: f64 = 0;
  private oldest: f64 = 0;
  private wake: f64 = 0;
  /** By how much the last sample left its course, while it may be a jump; else 0. */
  private excess: f64 = 0;
  /** Frames since the last jump, as far as that matters, and frames for which jumps still pass as they are. */
  private age: i32 = 0;
  private grace: i32 = 0;
  /** Frames in which a jump is 99% done. */
  private duration: f64 = 0;
  private started: bool = false;
  private holding: bool = false;
  private readonly buffer: usize = allocate(2 * SIGNAL_BYTES);
  private readonly residuals: ControlSignal = new ControlSignal();

  /**
   * @param initial - Stands in for a first value that is NaN.
   * @param peeks - Whether to look at the next sample, if the block has it. This makes the result depend on block cuts.
   */
  constructor(
    private readonly source: ControlSignal,
    readonly min: f64,
    readonly max: f64,
    private readonly smoothing: Smoothing,
    initial: f64,
    private readonly peeks: bool,
  ) {
    super();
    this.value = this.raw = initial;
  }

  @inline get logarithmic(): bool {
    return this.smoothing == Smoothing.Logarithmic;
  }

  /** Whether the next block would be the last one over again, so that it need not be followed. */
  @inline get steady(): bool {
    return this.holding && !this.source.moves && this.source[0] == this.raw;
  }

  /** Sets the time in which a jump is 99% done; 0 follows jumps exactly. */
  setDuration(frames: f64): void {
    this.duration = frames;
    this.setPace();
  }

  private setPace(): void {
    this.setLength(this.duration > 0 ? Math.max(this.duration, this.shortest) : 0);
  }

  /** Makes the next value the first one: taken as it is, with no smoothing. */
  reset(): void {
    this.started = this.holding = false;
  }

  /** Carries on from where another smoother is, if it has the same scale. */
  continueFrom(other: Smoother): void {
    if (other.min != this.min || other.logarithmic != this.logarithmic) return;
    this.value = other.value;
    this.raw = other.raw;
    this.slope = other.slope;
    this.older = other.older;
    this.oldest = other.oldest;
    this.copyResidual(other);
    this.excess = other.excess;
    this.age = other.age;
    this.started = other.started;
    this.holding = false;
  }

  /**
   * Makes `signal` the next block.
   *
   * @param onset - The frame at which a note starts, or -1. A control that jumps with it is not smoothed.
   */
  follow(frames: i32, onset: i32): void {
    const signal = this.signal;
    this.smooth(frames, onset);
    if (this.smoothing < Smoothing.Cents) return;
    const perUnit = this.smoothing == Smoothing.Cents ? Math.LN2 / 1200 : Math.LN2;
    if (signal.moves) for (let frame = 0; frame < frames; frame++) signal[frame] = Math.exp(perUnit * signal[frame]);
    else signal.hold(splat(Math.exp(perUnit * signal[0])));
  }

  private smooth(frames: i32, onset: i32): void {
    const source = this.source;
    if (!this.started) this.start();
    this.unrest.hold(splat(0));
    const idle = this.residual == 0 && this.excess == 0;
    this.holding = idle && !source.moves && source[0] == this.raw && frames >= SHORTEST_HOLD;
    if (this.holding) {
      this.slope = this.older = this.oldest = 0;
      this.grace = 0;
      this.signal.hold(splat(this.value));
      return;
    }
    this.signal.open(this.buffer);
    if (!(idle && source.moves && frames == CHUNK && onset < 0 && this.followSmoothly())) this.move(frames, onset);
    this.value = this.signal[frames - 1];
  }

  @inline private clamp(value: f64): f64 {
    return Math.min(Math.max(value, this.min), this.max);
  }

  private start(): void {
    const value = this.source[0];
    if (!isNaN(value)) this.raw = value;
    this.value = this.clamp(this.raw);
    this.slope = this.older = this.oldest = this.excess = 0;
    this.clearResidual();
    this.started = true;
  }

  /** Clamps a whole chunk, and tells whether that was all there was to do: no value is NaN, or could be a jump. */
  private followSmoothly(): bool {
    const source = this.source;
    const signal = this.signal;
    const min = splat(this.min);
    const max = splat(this.max);
    source[-1] = this.raw;
    source[-2] = this.raw - this.slope;
    let smooth = equal(min, min);
    const from = source.values;
    const to = signal.values;
    let at = 0;
    do {
      // From two frames before the present.
      const early = from + at - 2 * SAMPLE;
      const previous = load<Vector>(early, SAMPLE);
      const values = load<Vector>(early, 2 * SAMPLE);
      const slope = previous - load<Vector>(early);
      smooth &=
        magnitude(values - previous - slope) <= splat(3) * magnitude(slope) + splat(NOISE) * magnitude(previous);
      store<Vector>(to + at, Maths.clamp(values, min, max));
    } while ((at += sizeof<Vector>()) < CHUNK * SAMPLE);
    if (!everyLane(smooth)) return false;
    this.raw = source[CHUNK - 1];
    this.slope = this.raw - source[CHUNK - 2];
    this.older = source[CHUNK - 2] - source[CHUNK - 3];
    this.oldest = source[CHUNK - 3] - source[CHUNK - 4];
    this.grace = 0;
    return true;
  }

  private move(frames: i32, onset: i32): void {
    const signal = this.signal;
    const residuals = this.residuals;
    residuals.open(RESIDUALS);
    const unrest = this.unrest;
    unrest.open(this.buffer + SIGNAL_BYTES);
    let decaying = false;
    for (let frame = 0; frame < frames; frame++) {
      if (frame == onset) {
        if (this.age < EARLY_FRAMES) this.clearResidual();
        this.grace = LATE_FRAMES;
      }
      if (this.residual == 0) this.wake = 0;
      this.watchForJump(frame, frames);
      if (this.residual != 0) decaying = true;
      unrest[frame] = this.residual != 0 ? this.decay() : 0;
      const target = this.clamp(this.raw - this.excess);
      signal[frame] = this.logarithmic ? target : this.clamp(target + this.residual);
      residuals[frame] = this.residual;
      if (this.age < EARLY_FRAMES) this.age++;
      if (this.grace > 0) this.grace--;
    }
    if (!decaying) unrest.hold(splat(0));
    if (!decaying || !this.logarithmic) return;
    for (let frame = 0; frame < frames; frame += LANES) {
      const residual = residuals.read(frame);
      const smoothed = signal.read(frame) * (LANES_ARE_VOICES ? exponential(residual) : Maths.exp(residual));
      signal.write(frame, Maths.clamp(smoothed, splat(this.min), splat(this.max)));
    }
  }

  /** Takes one raw value. Either the last one is on trial as a jump, or this one may be put on trial. */
  @inline private watchForJump(frame: i32, frames: i32): void {
    const source = this.source;
    const previous = this.raw;
    const slope = this.slope;
    if (!isNaN(source[frame])) this.raw = Math.min(Math.max(source[frame], -HUGE), HUGE);
    const change = this.raw - previous;
    const tried = this.excess != 0;
    let after = change;
    if (!tried && this.pole > 0 && this.grace == 0) {
      const size = abs(change - slope);
      const steady = slope == 0 || size > 256 * (abs(slope - this.older) + abs(this.older - this.oldest));
      if (steady && size > 3 * abs(slope) + NOISE * abs(previous)) this.excess = change - slope;
      after = this.peeks && frame + 1 < frames ? source[frame + 1] - this.raw : 0;
    }
    const excess = this.excess;
    if (excess != 0) {
      const noise = slope == 0 && this.older == 0 ? 0 : 4 * NOISE * (abs(this.raw) + abs(excess));
      // An envelope that is struck again sets off at a new pace, and is followed.
      const jumps = after == 0 || (abs(after) <= 8 * abs(slope) + noise && 16 * abs(after) < abs(excess));
      if (tried && jumps && this.grace == 0) {
        const held = this.clamp(previous - excess);
        const landed = this.clamp(previous);
        this.addJump(this.logarithmic ? Math.log(held / landed) : held - landed);
        this.age = 0;
        this.setPace();
      }
      if (tried || !jumps) this.excess = 0;
    }
    if (this.excess == 0) {
      this.oldest = this.older;
      this.older = slope;
      this.slope = change;
    }
  }

  /** Returns the unrest. */
  @inline private decay(): f64 {
    const before = this.residual;
    this.decayResidual();
    const speed = abs(this.residual - before);
    this.wake += ((speed - this.wake) * (1 - this.pole)) / WAKE_LENGTH;
    return speed + WAKE_WEIGHT * this.wake;
  }
}
