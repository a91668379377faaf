/** A polyphonic synthesiser, for an audio thread to run and a main thread to describe. It is not published as an entry point. */
export { KnownWaves } from "../patch/known-waves.js";
export type { SetEvent, SynthEvent } from "./events.js";
export type { Drive } from "./program-controls.js";
export type { SoundingNote, Reading } from "./reading.js";
export { frameAt, Synth, SYNTH_KERNELS } from "./synth.js";
