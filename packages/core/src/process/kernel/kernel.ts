/**
 * A cascade of trapezoidal state-variable sections (Zavalishin's TPT form), for two channels.
 * Both kernels do the same operations in the same order, so they agree to the last bit.
 * Flags are 0 or 1.
 */
export interface Kernel {
  readonly name: "wasm" | "typescript";
  /** Laid out by memory.ts. */
  readonly memory: Float64Array;
  /** Turns cutoffs and analog sections into coefficients; what does not move is read from frame 0. */
  prepare(sections: number, frames: number, cutoffMoves: number, shapeMoves: number): void;
  /** Filters the audio and advances the state; if nothing moves, with frame 0's coefficients. */
  run(sections: number, frames: number, moves: number): void;
}
