import type { Address, Arena, Block, ControlFeed, FilterDsp, Kernels } from "@buttertone/core/process";
import type { FollowerStage, PhaserStage, Source } from "../protocol.js";

/** The latest block of an input or a stage. While it is not `sounding`, its audio means nothing. */
export interface Bus {
  readonly audio: Address;
  sounding: boolean;
}

/** What a stage is built from. */
export interface Parts<Dsp extends FilterDsp = FilterDsp> {
  arena: Arena<Dsp>;
  controls: ControlFeed[];
  busOf(source: Source): Bus;
  /** Seconds in which the controls of a filter stage are smoothed, as that is now. */
  smoothingOf(stage: Source | undefined): () => number;
}

/** Runs a stage that is no filter. */
export interface Runner {
  /** Tells whether it has left any sound in `audio`. */
  process(audio: Address, block: Block): boolean;
}

/** What a worklet module can build graphs from. */
export interface Kit<Dsp extends FilterDsp> {
  kernels: Kernels<Dsp>;
  createEffect?(stage: PhaserStage | FollowerStage, parts: Parts<Dsp>): Runner;
}
