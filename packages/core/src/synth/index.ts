/** A polyphonic synthesiser, for an audio thread to run and a main thread to describe. It is not published as an entry point. */
export {
  SYNTH_VALUES,
  type Curve,
  type EnvelopeConfig,
  type OscillatorConfig,
  type SynthConfig,
  type SynthEvent,
} from "./config.js";
export { EventQueue } from "./event-queue.js";
export { releasedBy, type HeldNote } from "./release.js";
export { Synth } from "./synth.js";
export { buildWavetable, SHAPES, type Wavetable } from "./wavetable.js";
