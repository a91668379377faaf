/** A stretch of at most one chunk. */
export interface Block {
  /** Where it starts in the arrays that it is read from and written to. */
  at: number;
  frames: number;
  /** The frame at which a note starts, or -1. A control that jumps with it is not smoothed. */
  onset: number;
  /** Whether upkeep is due after it, as it must be about once a chunk. */
  flushes: boolean;
}

/** A block of no frames yet, with no note, which is followed by upkeep. */
export function createBlock(): Block {
  return { at: 0, frames: 0, onset: -1, flushes: true };
}
