/** What an audio thread needs to run filters. It is not published as an entry point. */
export { Bypass, CEILING, CHUNK, COUPLING_HZ, MAX_FACTOR, MixLaw } from "../constants.js";
export { OutOfMemory, type Arena, type Kernels } from "./arena.js";
export { clearAudio, createAudio, readAudio, writeAudio } from "./audio.js";
export { createBlock, type Block } from "./block.js";
export type { ChainConfig, FilterConfig } from "./config.js";
export { ControlFeed } from "./control-feed.js";
export type { Address, FilterDsp, FullDsp } from "./exports.js";
export { FILTER_KERNELS, FULL_KERNELS } from "./filter-kernels.js";
export { Smoothers } from "./smoothers.js";
export type { Kernel, Samples } from "./kernel.js";
export {
  CONTROL_NAMES,
  DEFAULT_SMOOTHING,
  defaultLimits,
  MAX_SMOOTHING,
  type ControlName,
  type ParameterRange,
  type Limits,
} from "./limits.js";
export { LiveFilter } from "./live-filter.js";
