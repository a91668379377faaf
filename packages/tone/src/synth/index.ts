export type { MonoSynthOptions } from "./patches/mono-synth-options.js";
export { MonoSynth } from "./instruments/mono-synth.js";
export type {
  ModularPatch,
  ModularSynthOptions,
  ModuleKind,
  ModuleOptions,
  PatchChanges,
} from "./instruments/modular-synth-options.js";
export type { PatchControl } from "./patches/written-patch.js";
export { ModularSynth } from "./instruments/modular-synth.js";
export type { SoundingNote } from "./backends/backend.js";
export type { PolySynthOptions, PolySynthVoiceOptions } from "./instruments/poly-synth-options.js";
export { PolySynth } from "./instruments/poly-synth.js";
export type { PolySynthVoice } from "./patches/voice-options.js";
export type { NoteHandle, NoteOptions } from "./notes/note-handle.js";
export type { PolySynthMode } from "./notes/note-scheduler.js";
export type { PluckSynthOptions } from "./patches/pluck-synth-options.js";
export { PluckSynth } from "./instruments/pluck-synth.js";
