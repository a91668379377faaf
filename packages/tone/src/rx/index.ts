/**
 * rxjs streams into and out of Tone parameters.
 *
 * @module buttertone/rx
 */
export type { FilterReading } from "@buttertone/web-audio/main-thread";
export { fromInput, fromMidiCC, fromPointer, type PointerPosition } from "./dom-sources.js";
export { mapRange } from "./map-range.js";
export { modulate, type ModulateOptions } from "./modulate.js";
export { observe } from "./observe.js";
export type { Timed } from "./timed.js";
export { fromTransport } from "./transport-source.js";
