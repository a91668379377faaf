/** What a synth is told. All of it is plain data, and times are in seconds. */
import type { NoteEvent } from "../notes/index.js";
import type { Program } from "../patch/program.js";

/** All of a sound but its program. */
export interface Sound {
  /** As `valuesOf` gives them. */
  values: Record<string, number>;
  /** The time in which a jump is smoothed. */
  smoothing: number;
  /** All that is random in the notes from here on follows from it. */
  seed?: number;
  /** Whether the notes that are sounding stay as they are, and do not take the new program and values. */
  ringsOut?: boolean;
  /** Whether the notes that are held take them too, even those that have been ringing out. */
  gathers?: boolean;
}

export interface SetEvent extends Sound {
  kind: "set";
  time: number;
  polyphony: number;
  /** It is there only if it has changed. Notes that are sounding crossfade to it. */
  program?: Program;
}

export type SynthEvent = SetEvent | NoteEvent;
