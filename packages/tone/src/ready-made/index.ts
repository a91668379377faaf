/**
 * Ready-made patches for a ModularSynth, as plain data.
 *
 * @module buttertone/patches
 */
export * from "./basses.js";
export * from "./leads.js";
export * from "./pads.js";
export * from "./keys.js";
export * from "./plucks.js";
export * from "./drums.js";
