/**
 * Connects rxjs streams, sliders and MIDI to Tone's parameters and instruments.
 *
 * @module buttertone/rx
 */
export type { FilterReading } from "@buttertone/web-audio/main-thread";
export { fromInput } from "./input-source.js";
export { fromMidiCC, fromMidiPitchBend } from "./midi-controls.js";
export type { MidiSource } from "./midi-messages.js";
export type { ExpressiveNoteEvent, NoteEvent, NoteExpression } from "./midi-keys.js";
export { fromMidiNotes } from "./midi-notes.js";
export { fromMpe, type MpeOptions } from "./mpe.js";
export { playNotes, type Playable, type PlayNotesOptions } from "./play-notes.js";
export { fromPointer, type PointerPosition } from "./pointer-source.js";
export { mapRange } from "./map-range.js";
export { modulate, type ModulateOptions } from "./modulate.js";
export { observe } from "./observe.js";
export type { Timed } from "./timed.js";
export { fromTransport } from "./transport-source.js";
