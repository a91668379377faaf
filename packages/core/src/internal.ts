/** What the Tone nodes need beyond the public API. It is not published as an entry point. */
export { checkChoice, checkInteger, checkNumber, checkOptions, checkPositive, checkRange, refuse } from "./check.js";
export { realise } from "./design/design.js";
export { FAMILIES, FAMILY_NAMES } from "./design/families/index.js";
export { layOut, type Layout } from "./design/layout.js";
export { butterworth } from "./design/families/butterworth.js";
export { polePair } from "./design/prototype.js";
export { SPEC_DEFAULTS } from "./design/spec.js";
export { FILTER_TYPES, hasGain, isBand, MAX_ORDER } from "./design/types.js";
export { Engine, type EngineControls } from "./process/engine.js";
export {
  clamp,
  CONTROL_NAMES,
  DEFAULT_SMOOTHING,
  defaultLimits,
  MAX_SMOOTHING,
  type ControlName,
  type Limits,
} from "./process/limits.js";
