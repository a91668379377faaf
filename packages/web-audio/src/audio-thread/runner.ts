import type { Arena, Block, ControlFeed, FilterDsp, Kernels, LiveFilter, Pointer } from "@buttertone/core/process";
import type { Source, UnitStage } from "../protocol.js";

/** The latest block of an input or a stage. While it is not `sounding`, its audio means nothing. */
export interface Bus {
  readonly audio: Pointer<"Audio">;
  sounding: boolean;
}

/** What a stage is built from. */
export interface GraphResources<Dsp extends FilterDsp = FilterDsp> {
  arena: Arena<Dsp>;
  controls: ControlFeed[];
  /** The graph's stages, with their results. The last is what is heard. */
  stages: readonly (Bus & { filter: LiveFilter | undefined })[];
  busOf(source: Source): Bus;
  /** Seconds in which the controls of a filter stage are smoothed, as that is now. */
  smoothingOf(stage: Source | undefined): () => number;
}

/** Runs a stage that is no chain of filters. */
export interface Runner {
  /** Tells whether it has left any sound in `audio`. */
  process(audio: Pointer<"Audio">, block: Block): boolean;
  /** Forgets its tail, which is stale after blocks that it has missed. */
  reset(): void;
}

/** What a worklet module runs its graphs on. Only the module that holds the units can run them. */
export interface GraphKernels<Dsp extends FilterDsp> {
  kernels: Kernels<Dsp>;
  createUnitRunner?(stage: UnitStage, resources: GraphResources<Dsp>): Runner;
}
