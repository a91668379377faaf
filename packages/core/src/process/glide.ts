import type { Block } from "./block.js";
import { isWholeChunk, type Kernel, type Samples } from "./kernel/kernel.js";
import {
  BEFORE_AT,
  CHUNK,
  LAST_AT,
  MAX_AT,
  MIN_AT,
  RESIDUAL_AT,
  ROUGH,
  SMOOTH,
  STILL,
  UNIT_AT,
} from "./kernel/memory.js";

export interface GlideRange {
  min: number;
  max: number;
  /** Whether glides are even in ratio rather than in difference. */
  logarithmic: boolean;
}

/** Three equal one-pole stages reach 99% after this many time constants. */
export const TIME_CONSTANTS = 8.406;
/** A glide ends once this little of it is left. */
export const ARRIVED = 1e-9;
/** A change of this share of a value may be float32's rounding. */
const NOISE = 1e-6;
/** A jump belongs to a note if it comes at most so many frames before its onset, or after. */
const EARLY_FRAMES = 512;
const LATE_FRAMES = 4;

// The state is one array, so that it is copied at a stroke and no number in it is ever boxed.
const VALUE = 0;
const RAW = 1;
/** The last three differences of the raw value, newest first. A jump is left out of them. */
const SLOPE = 2;
/** The three stages of the residual. */
const STAGE = 5;
/** By how much the last sample left its course, while it may be a jump; else 0. */
const EXCESS = 8;
/** Frames since the last jump, and frames for which jumps still pass as they are. */
const AGE = 9;
const GRACE = 10;

/**
 * Follows one control: continuous motion exactly, jumps with a glide.
 *
 * A jump is one sample that leaves a steady course, after which the control carries on as before or
 * stands still. It is judged on the raw value, or a modulator that leaves the clamp would read as one.
 * Its size goes into a residual that dies away through three one-pole stages. The sample after is not
 * known yet when a change arrives, so the old course is held for that one sample.
 */
export class Glide {
  private readonly state = new Float64Array(11);
  private pole = 0;
  private started = false;
  /** Whether the raw value has stood still and nothing is left to do. */
  private settled = false;

  /**
   * @param initial - Stands in for a first value that is NaN.
   * @param lane - Where values go in the kernel's memory.
   * @param peeks - Whether to look at the next sample, if the block has it. This makes the result depend on block cuts.
   */
  constructor(
    readonly range: GlideRange,
    initial: number,
    private readonly kernel: Kernel,
    readonly lane: number,
    private readonly peeks: boolean,
  ) {
    this.state.fill(initial, VALUE, SLOPE);
  }

  /** The latest value given out. */
  get value(): number {
    return this.state[VALUE];
  }

  /** Sets the time in which a jump is 99% done; 0 follows jumps exactly. */
  setDuration(frames: number): void {
    this.pole = frames > 0 ? Math.exp(-TIME_CONSTANTS / frames) : 0;
  }

  /** Makes the next value the first one: taken as it is, with no glide. */
  reset(): void {
    this.started = this.settled = false;
  }

  /** Carries on from where another glide is. */
  continueFrom(other: Glide): void {
    if (other.range.min !== this.range.min || other.range.logarithmic !== this.range.logarithmic) return;
    this.state.set(other.state);
    this.started = other.started;
  }

  /** Returns 1 after writing a value for each frame to the lane, or 0 after writing the one that they share. */
  follow(source: Samples, block: Block): number {
    const { state } = this;
    if (this.settled && source.length === 1 && source[0] === state[RAW]) {
      this.kernel.memory[this.lane] = state[VALUE];
      return 0;
    }
    return this.examine(source, block);
  }

  private examine(source: Samples, block: Block): number {
    const { state, range, lane } = this;
    const { memory } = this.kernel;
    const step = source.length > 1 ? 1 : 0;
    if (!this.started) {
      state.fill(0, SLOPE);
      if (!Number.isNaN(source[block.at * step])) state[RAW] = source[block.at * step];
      state[VALUE] = Math.min(Math.max(state[RAW], range.min), range.max);
      this.started = true;
    }
    memory[MIN_AT] = range.min;
    memory[MAX_AT] = range.max;
    const trend = state[STAGE + 2] === 0 && state[EXCESS] === 0 ? this.scan(source, step, block) : ROUGH;
    this.settled = trend === STILL && block.frames > 2;
    if (this.settled) {
      state[SLOPE] = state[SLOPE + 1] = state[SLOPE + 2] = state[GRACE] = 0;
      memory[lane] = state[VALUE];
      return 0;
    }
    if (trend === SMOOTH && block.onset < 0) {
      for (let i = 0; i < 3; i++) state[SLOPE + i] = source[CHUNK - 1 - i] - source[CHUNK - 2 - i];
      state[RAW] = source[CHUNK - 1];
      state[GRACE] = 0;
    } else {
      this.move(source, step, block);
    }
    state[VALUE] = memory[lane + block.frames - 1];
    return 1;
  }

  /** A control that stands still may come spelt out in full, so the length alone tells nothing. */
  private scan(source: Samples, step: number, { at, frames }: Block): number {
    const { state } = this;
    const { bulk, memory } = this.kernel;
    if (bulk && isWholeChunk(source, frames)) {
      memory[LAST_AT] = state[RAW];
      memory[BEFORE_AT] = state[RAW] - state[SLOPE];
      bulk.left.set(source);
      return bulk.scan(this.lane);
    }
    const end = step ? at + frames : 1;
    for (let i = at * step; i < end; i++) if (source[i] !== state[RAW]) return ROUGH;
    return STILL;
  }

  private move(source: Samples, step: number, { at, frames, onset }: Block): void {
    const { state, kernel, lane, pole, peeks } = this;
    const { memory } = kernel;
    const { min, max, logarithmic } = this.range;
    let raw = state[RAW];
    let slope = state[SLOPE];
    let older = state[SLOPE + 1];
    let oldest = state[SLOPE + 2];
    let first = state[STAGE];
    let second = state[STAGE + 1];
    let third = state[STAGE + 2];
    let excess = state[EXCESS];
    let age = state[AGE];
    let grace = state[GRACE];
    let gliding = false;
    for (let i = 0; i < frames; i++) {
      const index = (at + i) * step;
      const previous = raw;
      // Infinity stands for a finite value, so that differences stay numbers.
      if (!Number.isNaN(source[index])) raw = Math.min(Math.max(source[index], -1e100), 1e100);
      const change = raw - previous;
      if (i === onset) {
        if (age < EARLY_FRAMES) first = second = third = 0;
        grace = LATE_FRAMES;
      }

      // Either the last sample is on trial, or this one may be put on trial.
      const tried = excess !== 0;
      let after = change;
      if (!tried && pole > 0 && grace <= 0) {
        const size = Math.abs(change - slope);
        const steady = slope === 0 || size > 256 * (Math.abs(slope - older) + Math.abs(older - oldest));
        if (steady && size > 3 * Math.abs(slope) + NOISE * Math.abs(previous)) excess = change - slope;
        after = peeks && index + 1 < source.length ? source[index + 1] - raw : 0;
      }
      if (excess !== 0) {
        const noise = slope === 0 && older === 0 ? 0 : 4 * NOISE * (Math.abs(raw) + Math.abs(excess));
        // An envelope that is struck again sets off at a new pace, and is followed.
        const jumps =
          after === 0 || (Math.abs(after) <= 8 * Math.abs(slope) + noise && 16 * Math.abs(after) < Math.abs(excess));
        if (tried && jumps && grace <= 0) {
          const held = Math.min(Math.max(previous - excess, min), max);
          const landed = Math.min(Math.max(previous, min), max);
          const jump = logarithmic ? Math.log(held / landed) : held - landed;
          first += jump;
          second += jump;
          third += jump;
          age = 0;
        }
        if (tried || !jumps) excess = 0;
      }
      if (excess === 0) {
        oldest = older;
        older = slope;
        slope = change;
      }

      if (third !== 0) {
        first *= pole;
        second = first + (second - first) * pole;
        third = second + (third - second) * pole;
        if (Math.abs(first) + Math.abs(second) + Math.abs(third) < ARRIVED) first = second = third = 0;
        gliding = true;
      }
      const target = Math.min(Math.max(raw - excess, min), max);
      memory[lane + i] = logarithmic ? target : Math.min(Math.max(target + third, min), max);
      memory[RESIDUAL_AT + i] = third;
      age++;
      grace--;
    }
    if (gliding && logarithmic) {
      memory[UNIT_AT] = 1;
      kernel.scale(lane, RESIDUAL_AT, frames);
    }
    state[RAW] = raw;
    state[SLOPE] = slope;
    state[SLOPE + 1] = older;
    state[SLOPE + 2] = oldest;
    state[STAGE] = first;
    state[STAGE + 1] = second;
    state[STAGE + 2] = third;
    state[EXCESS] = excess;
    state[AGE] = age;
    state[GRACE] = grace;
  }
}
