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

export type SynthEvent =
  /** The oscillator and the filter are there only if they have changed. A synth that is never given a filter has none. */
  | { kind: "set"; time: number; config: SynthConfig; oscillator?: OscillatorConfig; filter?: ChainConfig }
  /** `key` is what a release names. `duration` is Infinity for a note that waits for one. */
  | { kind: "attack"; time: number; key: number; frequency: number; velocity: number; duration: number }
  /** With no key, it is for every note. */
  | { kind: "release"; time: number; key?: number };
