import { CHUNK } from "./memory.js";

/** One channel of audio, or a control's values. */
export type Samples = Float32Array | Float64Array;

/**
 * Carries the usual block, a Float32Array of exactly one chunk, in and out of a kernel's memory in
 * bulk. Sample by sample from JavaScript, that takes longer than the filter. Results are in memory.ts.
 */
export interface Bulk {
  /** The two halves of STAGE_AT. */
  readonly left: Float32Array;
  readonly right: Float32Array;
  /** Interleaves `left` and `right`, or `left` and itself, at AUDIO_AT, and tells what they hold. */
  load(stereo: number): number;
  /** The reverse. */
  store(): void;
  /** Tells how `left` behaves after the values at BEFORE_AT and LAST_AT. If SMOOTH, it is clamped into lane `to`. */
  scan(to: number): number;
}

export function isWholeChunk(samples: Samples, frames: number): boolean {
  return frames === CHUNK && samples.length === CHUNK && samples instanceof Float32Array;
}

/**
 * The hot loops, from packages/core/assembly. Flags are 0 or 1, `from` and `to` count frames before
 * oversampling, and the audio has 2 ** `shift` frames for each of those. A loop that writes a lane may write one slot too many.
 */
export interface Loops {
  /** Multiplies one lane by e to the power of another, in units of UNIT_AT, and clamps it. */
  scale(lane: number, exponents: number, frames: number): void;
  /** Fills `span` + 1 slots from `to` with the parabola through the values at `first`, `middle` and `last`. */
  parabola(to: number, span: number, first: number, middle: number, last: number): void;
  /** Adds the audio to that at SPARE_AT, times a lane of levels. */
  accumulate(levels: number, frames: number, moves: number): void;
  /** Prewarps the cutoffs. */
  warp(frames: number): void;
  /**
   * Turns prewarped cutoffs and sections into coefficients. `fields` has a bit for each field of a row
   * that moves, and `plain` says that every section is an all-pole lowpass.
   */
  prepare(sections: number, frames: number, cutoffMoves: number, fields: number, plain: number): void;
  /** Runs the audio through trapezoidal state-variable sections (Zavalishin's TPT form). */
  runCascade(sections: number, from: number, to: number, shift: number, moves: number, plain: number): void;
}

/** The loops, compiled with SIMD or without. Both do the same operations, so they agree to the last bit. */
export interface Kernel extends Loops {
  /** Laid out by memory.ts. */
  readonly memory: Float64Array;
  /** The part of the memory from AUDIO_AT, by oversampling factor: a whole chunk of interleaved frames. */
  readonly audio: readonly Float64Array[];
  /** Only WebAssembly has it. */
  readonly bulk: Bulk | undefined;
}
