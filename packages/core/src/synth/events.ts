/** What a synth is told. All of it is plain data, and times are in seconds. */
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
}

export interface SetEvent extends Sound {
  kind: "set";
  time: number;
  polyphony: number;
  /** It is there only if it has changed. Notes that are sounding crossfade to it. */
  program?: Program;
}

export interface AttackEvent {
  kind: "attack";
  time: number;
  id: number;
  frequency: number;
  velocity: number;
  /** Infinity for a note that waits for its release. */
  duration: number;
  /** The values that it keeps from its start. Without them it takes those that hold at its time. */
  values?: Record<string, number>;
  /** Whether it was asked for at a time that had passed, so that a `drop` may follow at once. */
  overdue?: boolean;
  /** For a note of a monophonic line, after the first. */
  follows?: Succession;
}

/** How a note takes over the voice of the note before it. If that has ended, it gets a new one. */
export interface Succession {
  id: number;
  /** Where the glide starts if the voice is new. */
  frequency: number;
  /** Seconds for the pitch to arrive. */
  glide: number;
  /** Whether the envelopes carry on, and do not start again. */
  tied: boolean;
}

/** A note's own pitch in Hz, its cents on the synth's pitch and cutoff, and its decibels. */
export type NoteValues = Partial<Record<"frequency" | "detune" | "cutoff" | "volume", number>>;

/** It is not timed before its note's attack. At that very time, a jump is not smoothed. */
export interface ChangeEvent {
  kind: "change";
  time: number;
  id: number;
  values: NoteValues;
  /** The length of a ramp, or 0 for a jump. */
  seconds: number;
}

/** A release starts a note's last stage, and a drop takes it back. Neither is timed before its attack. */
export interface EndEvent {
  kind: "release" | "drop";
  time: number;
  id: number;
}

export type NoteMessage = AttackEvent | ChangeEvent | EndEvent;
export type SynthEvent = SetEvent | NoteMessage;
