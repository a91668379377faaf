/** What the elements need to read and write an option. It is not published as an entry point. */
export { withTime } from "../options/timed.js";
export { curvesOf } from "../signal/envelope-curves.js";
export { toNumber } from "../signal/units.js";
export { describeOptions } from "./describe.js";
export { cableReaches, isPatch } from "./patch.js";
export { changeAt, isOptions, join, keysOf, memberAt, optionsOf, paramAt, valueAt } from "./paths.js";
export { holding, isLevel, linear, spanOf, type Span } from "./ranges.js";
export { labelOf } from "./section.js";
