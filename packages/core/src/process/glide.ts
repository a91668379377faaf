import { isWholeChunk, type Kernel, type Samples } from "./kernel/kernel.js";
import { BOUNDS_AT, CHUNK, MIXED, MOVING, STILL } from "./kernel/memory.js";

export interface GlideRange {
  min: number;
  max: number;
  /** Whether glides are even in ratio rather than in difference. */
  logarithmic: boolean;
}

/** Three equal one-pole stages reach 99% after this many time constants. */
const TIME_CONSTANTS = 8.406;
/** A glide ends once this little of it is left. */
const ARRIVED = 1e-9;

/**
 * Follows one control: continuous motion exactly, jumps with a glide.
 *
 * A jump is a change with a still sample before and after it. It is judged on the raw value,
 * or a modulator that leaves the clamp would read as one. Its size goes into a residual that dies
 * away through three one-pole stages. The sample after is not known yet when a change arrives, so
 * the old value is held for that one sample.
 */
export class Glide {
  /** The latest value given out. */
  value: number;
  /** Whether to look at the next sample, if the block has it, rather than hold. This makes the result depend on block cuts. */
  peeks = false;
  private decay = 0;
  private raw: number;
  private target: number;
  private first = 0;
  private second = 0;
  private third = 0;
  private started = false;
  private wasStill = true;
  private holding = false;

  /** Values go to the kernel's memory from slot `outAt`. `initial` stands in for a first value that is NaN. */
  constructor(
    readonly range: GlideRange,
    initial: number,
    private readonly kernel: Kernel,
    private readonly outAt: number,
  ) {
    this.value = this.raw = this.target = initial;
  }

  /** Sets the time in which a jump is 99% done; 0 follows jumps exactly. */
  setDuration(frames: number): void {
    this.decay = frames > 0 ? Math.exp(-TIME_CONSTANTS / frames) : 0;
  }

  /** Makes the next value the first one: taken as it is, with no glide. */
  reset(): void {
    this.first = this.second = this.third = 0;
    this.started = this.holding = false;
    this.wasStill = true;
  }

  /** Carries on from where another glide is. */
  continueFrom(other: Glide): void {
    if (other.range.min !== this.range.min || other.range.logarithmic !== this.range.logarithmic) return;
    this.value = other.value;
    this.raw = other.raw;
    this.target = other.target;
    this.first = other.first;
    this.second = other.second;
    this.third = other.third;
    this.started = other.started;
    this.wasStill = other.wasStill;
    this.holding = other.holding;
  }

  /**
   * Follows `frames` values of `source` from index `at`; a source of one value is constant.
   * Returns 1 after writing a value per frame, or 0 after writing the one value that they share.
   */
  follow(source: Samples, at: number, frames: number): number {
    const step = source.length > 1 ? 1 : 0;
    if (!this.started) {
      if (!Number.isNaN(source[at * step])) this.raw = source[at * step];
      this.value = this.target = Math.min(Math.max(this.raw, this.range.min), this.range.max);
      this.started = true;
    }
    const trend = this.third === 0 && !this.holding ? this.scan(source, step, at, frames) : MIXED;
    const { memory } = this.kernel;
    if (trend === STILL) {
      this.wasStill = true;
      memory[this.outAt] = this.value;
      return 0;
    }
    if (trend === MOVING && !this.wasStill) {
      this.raw = source[CHUNK - 1];
      this.value = this.target = memory[this.outAt + CHUNK - 1];
    } else {
      this.move(source, step, at, frames);
    }
    return 1;
  }

  /** Firefox spells out a constant parameter in full, so the length alone tells nothing. */
  private scan(source: Samples, step: number, at: number, frames: number): number {
    const { raw, range } = this;
    const { bulk, memory } = this.kernel;
    if (step && bulk && isWholeChunk(source, frames)) {
      memory[BOUNDS_AT] = raw;
      memory[BOUNDS_AT + 1] = range.min;
      memory[BOUNDS_AT + 2] = range.max;
      bulk.left.set(source);
      return bulk.scan(this.outAt);
    }
    const end = step ? at + frames : 1;
    for (let i = at * step; i < end; i++) if (source[i] !== raw) return MIXED;
    return STILL;
  }

  private move(source: Samples, step: number, at: number, frames: number): void {
    const { outAt, decay, peeks } = this;
    const out = this.kernel.memory;
    const { min, max, logarithmic } = this.range;
    let { raw, target, first, second, third, wasStill, holding, value } = this;
    for (let i = 0; i < frames; i++) {
      const index = (at + i) * step;
      const next = source[index];
      const still = next === raw || Number.isNaN(next);
      if (!still) raw = next;
      const clamped = raw < min ? min : raw > max ? max : raw;

      if (holding) {
        if (still) {
          const jump = logarithmic ? Math.log(target / clamped) : target - clamped;
          first += jump;
          second += jump;
          third += jump;
        }
        holding = false;
      } else if (wasStill && !still && decay > 0) {
        holding = !(peeks && index + 1 < source.length && source[index + 1] !== raw);
      }
      if (!holding) target = clamped;
      wasStill = still;

      value = target;
      if (third !== 0) {
        first *= decay;
        second = first + (second - first) * decay;
        third = second + (third - second) * decay;
        if (Math.abs(first) + Math.abs(second) + Math.abs(third) < ARRIVED) first = second = third = 0;
        value = Math.min(Math.max(logarithmic ? target * Math.exp(third) : target + third, min), max);
      }
      out[outAt + i] = value;
    }
    this.raw = raw;
    this.target = target;
    this.first = first;
    this.second = second;
    this.third = third;
    this.wasStill = wasStill;
    this.holding = holding;
    this.value = value;
  }
}
