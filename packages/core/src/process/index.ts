/** What an audio thread needs to run filters. It is not published as an entry point. */
export { createBlock, type Block } from "./block.js";
export type { ChainConfig } from "./chain.js";
export type { FilterConfig } from "./engine.js";
export { Glide } from "./glide.js";
export type { Kernel, Samples } from "./kernel/kernel.js";
export { AUDIO_AT, CHUNK, GAIN_AT, RESIDUAL_AT, SPARE_AT } from "./kernel/memory.js";
export { sharedKernel } from "./kernel/shared-kernel.js";
export {
  CEILING,
  CONTROL_NAMES,
  DEFAULT_SMOOTHING,
  defaultLimits,
  MAX_SMOOTHING,
  type ControlName,
  type Limits,
} from "./limits.js";
export { LiveFilter } from "./live-filter.js";
export { readAudio, writeAudio } from "./transfer.js";
