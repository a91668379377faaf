import { CHUNK } from "./memory.js";

/** One channel of audio. */
export type Samples = Float32Array | Float64Array;

/**
 * Carries the usual block, a Float32Array of exactly one chunk, in and out of a kernel's memory in
 * bulk. Sample by sample from JavaScript, that takes longer than the filter. Results are in memory.ts.
 */
export interface Bulk {
  /** The two halves of STAGE_AT. */
  readonly left: Float32Array;
  readonly right: Float32Array;
  /** Interleaves `left` and `right` at AUDIO_AT, and tells what they hold. */
  load(): number;
  /** The reverse. */
  store(): void;
  /** Tells how `left` behaves after the raw value at BOUNDS_AT. If MOVING, it is clamped to slot `to`. */
  scan(to: number): number;
}

export function isWholeChunk(samples: Samples, frames: number): boolean {
  return frames === CHUNK && samples.length === CHUNK && samples instanceof Float32Array;
}

/**
 * A cascade of trapezoidal state-variable sections (Zavalishin's TPT form), for two channels.
 * Both kernels do the same operations in the same order, so they agree to the last bit.
 * Flags are 0 or 1.
 */
export interface Kernel {
  readonly name: "wasm" | "typescript";
  /** Laid out by memory.ts. */
  readonly memory: Float64Array;
  readonly bulk: Bulk | undefined;
  /**
   * Turns cutoffs and analog sections into coefficients; what does not move is read from frame 0.
   * `plain` says that every section is a lowpass with no zeros, whose output is the mean of its
   * integrator before and after, and needs no coefficients of its own.
   */
  prepare(sections: number, frames: number, cutoffMoves: number, shapeMoves: number, plain: number): void;
  /** Filters the audio and advances the state; if nothing moves, with frame 0's coefficients. */
  run(sections: number, frames: number, moves: number, plain: number): void;
}
