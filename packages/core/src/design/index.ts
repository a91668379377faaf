/** What a node needs to lay a filter out and to draw it. It is not published as an entry point. */
export { isCircuit } from "./circuits/index.js";
export { magnitudeAt, realise, sectionsOf } from "./design.js";
export { butterworth } from "./families/butterworth.js";
export { FAMILIES } from "./families/index.js";
export { families } from "./family.js";
export { endGain, layOut, type Layout } from "./layout.js";
export { OVERSAMPLE_NAMES, oversampleFactor } from "./oversample.js";
export { polePair } from "./prototype.js";
export { SHELF_FAMILIES } from "./shelf.js";
export { DEFAULT_ATTENUATION, DEFAULT_RIPPLE } from "./spec.js";
export { warp } from "./warp.js";
export type { Tuning } from "./tune.js";
export { FILTER_TYPES, hasGain, isBand, MAX_ORDER } from "./types.js";
