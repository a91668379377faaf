/** What a synth is told. All of it is plain data, and times are in seconds. */
import type { ChainConfig } from "../process/chain.js";
import type { Wavetable } from "./wavetable.js";

/** An array is a shape at even steps of time, from 0 to 1 for an attack and back for a release. */
export type Curve = "linear" | "exponential" | number[];

export interface EnvelopeConfig {
  attack: number;
  decay: number;
  sustain: number;
  release: number;
  attackCurve: Curve;
  decayCurve: Curve;
  releaseCurve: Curve;
}

export interface OscillatorConfig {
  /** `stack` is `count` copies of the wave, spread in pitch and phase. For `pulse` and `pwm` the wave is a sawtooth. */
  kind: "stack" | "am" | "fm" | "pulse" | "pwm";
  wave: Wavetable;
  modulator: Wavetable;
  count: number;
  /** Of each copy. */
  gain: number;
  /** In cycles, by which the wave lags. */
  phase: number;
}

/** The numbers that glide when they change, for all voices at once. */
export const SYNTH_VALUES = [
  "level",
  "spread",
  "width",
  "harmonicity",
  "modulationIndex",
  "modulationFrequency",
  "baseFrequency",
  "octaves",
  "exponent",
  "filterDetune",
  "Q",
  "gain",
  "drive",
] as const;

export interface SynthConfig {
  polyphony: number;
  smoothing: number;
  /** In the order of SYNTH_VALUES. */
  values: number[];
  envelope: EnvelopeConfig;
  filterEnvelope: EnvelopeConfig;
  keyTracking: number;
  velocityToCutoff: number;
}

/** The oscillator and the filter are there only if they have changed. A synth that is never given a filter has none. */
export interface SetEvent {
  kind: "set";
  time: number;
  config: SynthConfig;
  oscillator?: OscillatorConfig;
  filter?: ChainConfig;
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
}

/** A release starts a note's last stage, and a drop takes it back. Neither is timed before its attack. */
export interface EndEvent {
  kind: "release" | "drop";
  time: number;
  id: number;
}

export type SynthEvent = SetEvent | AttackEvent | EndEvent;
