/** What a synth is told. All of it is plain data, and times are in seconds. */
import type { SOURCES } from "../generated/layouts.js";
import type { ChainConfig } from "../process/config.js";
import type { Wavetable } from "./wavetable.js";

/** An array is a shape at even steps of time, from 0 to 1 for an attack and back for a release, in at most MAX_CURVE_POINTS. */
export type EnvelopeCurve = "linear" | "exponential" | number[];

export interface EnvelopeConfig {
  attack: number;
  decay: number;
  sustain: number;
  release: number;
  attackCurve: EnvelopeCurve;
  decayCurve: EnvelopeCurve;
  releaseCurve: EnvelopeCurve;
  /** For a second envelope that scales no level, such as a string's. A filter's always does so. */
  ignoresVelocity?: boolean;
}

/** A unit of dsp/sources/table.ts, with the options that it declares. */
export interface SourceConfig {
  unit: keyof typeof SOURCES;
  options: Record<string, number | boolean | Wavetable>;
}

/** What a voice is made of. A change crossfades. */
export interface TimbreConfig {
  source: SourceConfig;
  filter?: ChainConfig;
}

export interface SynthConfig {
  polyphony: number;
  smoothing: number;
  /** The parameters that all voices share: `level`, and those of the source and the filter, as in `"filter.Q"`. */
  values: Record<string, number>;
  envelope: EnvelopeConfig;
  /** That of the filter, or of what the source uses it for. */
  modulationEnvelope: EnvelopeConfig;
  keyTracking: number;
  velocityToCutoff: number;
}

/** The parts of the timbre are there only if they have changed. A synth that is never given a filter has none. */
export interface SetEvent extends Partial<TimbreConfig> {
  kind: "set";
  time: number;
  config: SynthConfig;
}

export interface AttackEvent {
  kind: "attack";
  time: number;
  id: number;
  frequency: number;
  velocity: number;
  /** Infinity for a note that waits for its release. */
  duration: number;
  /** The envelopes and tracking that it was struck with. Without them it takes those that hold at its time. */
  config?: SynthConfig;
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
