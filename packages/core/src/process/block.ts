import type { Samples } from "./kernel/kernel.js";

/** A stretch of at most one chunk, whose audio is in the kernel's memory. */
export interface Block {
  /** Each has a value per frame, or one value for all. */
  controls: Samples[];
  /** Blocks of equal revision have the same controls, and those stand still. NaN if that is not known. */
  revision: number;
  /** The index in `controls` of the first frame. */
  at: number;
  frames: number;
  /** The frame at which a note starts, or -1. A control that jumps with it does not glide. */
  onset: number;
  /** Whether upkeep is due after it, as it must be about once a chunk. */
  tidies: boolean;
}

/** A block of no frames yet, with no note and no known revision, which is followed by upkeep. */
export function createBlock(controls: readonly Samples[]): Block {
  return { controls: [...controls], at: 0, frames: 0, onset: -1, tidies: true, revision: NaN };
}
