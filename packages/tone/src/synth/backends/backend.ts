import type { NoteEvent } from "@buttertone/core/notes";
import type { Patch } from "@buttertone/core/patch";
import type { SoundingNote } from "@buttertone/core/synth";
import type { BaseContext, Gain, Unit } from "tone";
import type { LazySignal } from "../../signal/lazy-signal.js";

/** What an instrument's voices are plugged into. */
export interface VoiceConnections {
  context: BaseContext;
  /** Shifts the pitch of every voice, in cents. */
  detune: LazySignal<"cents">;
  output: Gain<"decibels">;
}

export type { SoundingNote };

/** What a backend knows of its notes. */
export interface NoteView {
  /** How many are held or dying away, at Tone's `now()`. */
  readonly active: number;
  /** Those that are heard at this moment, oldest first. */
  readonly notes: SoundingNote[];
  /** The live values of the newest of those, by their paths in the patch. */
  readonly newest?: Record<string, number>;
}

/** What makes an instrument's notes sound: our engine, or synths of Tone's. */
export interface Backend {
  readonly ready: Promise<void>;
  /** Setting it throws if the value is bad. */
  maxPolyphony: number;
  readonly view: NoteView;
  /** @param written - An attack's pitch as it was written. */
  play(event: NoteEvent, written?: Unit.Frequency): void;
  dispose(): void;
}

/** The backend of a PolySynth, which also keeps the options of its voices. */
export interface PolyBackend extends Backend {
  /** The gain of the newest note's filter, if the voice has one. */
  response(len: number): Float32Array | undefined;
  /** Its voice as a ModularSynth takes it, if our engine plays that. */
  patch?(): Patch;
  get(): object;
  /** Throws, with nothing changed, if any option is bad. Returns the `detune` among them, which is the synth's own. */
  set(options: unknown, time: number | undefined): number | undefined;
}

/** A backend whose options have been checked, and whose making can no longer fail. */
export interface PlannedBackend {
  detune: number;
  make(connections: VoiceConnections): PolyBackend;
}
