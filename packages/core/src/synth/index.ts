/** A polyphonic synthesiser, for an audio thread to run and a main thread to describe. It is not published as an entry point. */
export { MAX_CURVE_POINTS, Synthesis } from "../constants.js";
export {
  type AttackEvent,
  type ChangeEvent,
  type EnvelopeCurve,
  type EndEvent,
  type EnvelopeConfig,
  type NoteMessage,
  type NoteValues,
  type SetEvent,
  type SourceConfig,
  type Succession,
  type SynthConfig,
  type SynthEvent,
} from "./config.js";
export { EventQueue } from "./event-queue.js";
export { Synth, SYNTH_KERNELS } from "./synth.js";
export { buildWavetable, PARTIAL_LEVELS, type Wavetable } from "./wavetable.js";
