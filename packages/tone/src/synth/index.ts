export type { MonoSynthOptions } from "./mono-synth-options.js";
export { MonoSynth } from "./mono-synth.js";
export type { PolySynthOptions, PolySynthVoiceOptions } from "./poly-synth-options.js";
export { PolySynth } from "./poly-synth.js";
export type { PolySynthVoice } from "./voices.js";
export type { NoteHandle, NoteOptions } from "./note-handle.js";
export type { PolySynthMode } from "./note-ledger.js";
export type { PluckSynthOptions } from "./pluck-synth-options.js";
export { PluckSynth } from "./pluck-synth.js";
