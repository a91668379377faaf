/** What an audio thread needs to run filters. It is not published as an entry point. */
export { Bypass, CEILING, CHUNK, COUPLING_HZ, MAX_FACTOR, MixLaw } from "../constants.js";
export { FILTER_FADE, RESONANCE_FADE } from "../dj-law.js";
export { limiterLatency, MAX_ATTACK } from "../limiter-timing.js";
export { OutOfMemory, type Arena, type Kernels } from "./arena.js";
export { clearAudio, createAudio, readAudio, writeAudio } from "./audio.js";
export { createBlock, type Block } from "./block.js";
export type { ChainConfig, FilterConfig } from "./config.js";
export { ControlFeed } from "./control-feed.js";
export type { EffectDsp, FilterDsp } from "../generated/exports.js";
export { FADER, UNITS } from "../generated/layouts.js";
export { EFFECT_KERNELS, FILTER_KERNELS } from "./filter-kernels.js";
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
export type { Pointer } from "./pointer.js";
export { createContext, type OptionOf, type ParameterOf, type UnitLayout } from "./unit-context.js";
