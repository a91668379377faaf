/** What a node needs to lay a filter out and to draw it. It is not published as an entry point. */
export { responseAt } from "../analysis/response.js";
export type { ResponseControls } from "./blueprint.js";
export { isCircuit } from "./circuits/index.js";
export { magnitudeOf, realise, sectionsOf } from "./design.js";
export { butterworth } from "./families/butterworth.js";
export { FAMILIES } from "./families/index.js";
export { families } from "./family.js";
export { layOut, plainLayout, type Layout } from "./layout.js";
export { extremeGains } from "./extreme-gains.js";
export { divide, multiply, type Complex } from "./math/complex.js";
export { OVERSAMPLE_NAMES, oversampleFactor } from "./oversample.js";
export { polePair } from "./prototype.js";
export { DEFAULT_SHELF_Q, SHELF_FAMILIES } from "./shelf.js";
export { DEFAULT_ATTENUATION, DEFAULT_RIPPLE } from "./spec.js";
export { unwarp, warp } from "./warp.js";
export { FILTER_TYPES, hasGain, isBand, MAX_ORDER } from "./types.js";
export { countSections } from "./coefficients.js";
