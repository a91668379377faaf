/** What the elements need to read and write an option. It is not published as an entry point. */
export { adviceFor } from "@buttertone/web-audio/main-thread";
export { withTime } from "../options/timed.js";
export { shapeOfCurve } from "../signal/named-curves.js";
export { toNumber } from "../signal/units.js";
export { typeOptionsOf } from "../synth/patches/source-options.js";
export { describeOptions } from "./describe.js";
export { cableReaches, isPatch } from "./patch.js";
export { changeAt, isOptions, join, keysOf, memberAt, optionsOf, paramAt, valueAt } from "./paths.js";
export { holding, isLevel, linear, spanOf, type Span } from "./ranges.js";
export { labelOf } from "./section.js";
