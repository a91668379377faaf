/**
 * The filter for plain Web Audio. It needs no Tone.
 *
 * @module buttertone/web-audio
 */
export { createFilter, type FilterNode, type FilterNodeOptions } from "./main-thread/create-filter.js";
