/** What the Tone nodes are built on. It is not published as an entry point. */
export { EFFECT_MODULE } from "../generated/effect-module.js";
export { FILTER_MODULE } from "../generated/filter-module.js";
export { SYNTH_MODULE } from "../generated/synth-module.js";
export type { Channels, FilterReading, Source, SynthReading, UnitReading } from "../protocol.js";
export { djFilterGain, djResonance, nativeDjKnob } from "./dj-knob.js";
export { nativeLimiter, nativePeakFollower } from "./native-dynamics.js";
export { nativeComb, nativeFollower, nativePhaser } from "./native-effects.js";
export { nativeContextOf, type Environment } from "./environment.js";
export { fixedControl } from "./fixed-control.js";
export { createEffectHost, createHost, type Host, type HostedFilter } from "./host.js";
export { load, loadHosted } from "./loader.js";
export { adviceFor, checkEach, nearest, warnOfUnknown, type Check, type Checks } from "./options.js";
export type { ControlSource, ControlTarget } from "./diagram.js";
export { probe } from "./probe.js";
export {
  chainOf,
  checkChannels,
  configOf,
  designOf,
  FILTER_DEFAULTS,
  SHAPE_CHECKS,
  shapeOf,
  withCoupling,
  type FilterFamily,
  type Shape,
} from "./shape.js";
export { addMix, addUnit } from "./stages.js";
export { warnOnce } from "./warn.js";
export { createSynthHost, type SynthHost, type SynthHostOptions } from "./synth-host.js";
export type { DrivePath } from "./synth-node.js";
