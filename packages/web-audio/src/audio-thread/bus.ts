import type { Address, Arena, Block, Control, FilterDsp } from "@buttertone/core/process";
import type { Source } from "../protocol.js";

/** The latest block of an input or a stage. While it is not `sounding`, its audio means nothing. */
export interface Bus {
  readonly audio: Address;
  sounding: boolean;
}

/** What a stage is built from. */
export interface Parts {
  arena: Arena<FilterDsp>;
  controls: Control[];
  busOf(source: Source): Bus;
  /** Seconds in which the controls of a filter stage glide, as that is now. */
  smoothingOf(stage: Source | undefined): () => number;
}

/** Runs a stage that is no filter. */
export interface Runner {
  /** Tells whether it has left any sound in `audio`. */
  process(audio: Address, block: Block): boolean;
}
