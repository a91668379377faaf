/** What a synth is told. All of it is plain data, and times are in seconds. */
import type { Synthesis } from "../constants.js";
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
}

export interface OscillatorConfig {
  synthesis: Synthesis;
  /** For a pulse, a sawtooth. */
  wave: Wavetable;
  /** For PWM, the swing of its duty. */
  modulator: Wavetable;
  /** Copies of the wave in a stack. */
  count: number;
  /** Of each copy. */
  gain: number;
  /** In cycles, by which the wave lags. */
  phase: number;
}

/** What a voice is made of. It has a filter, or a modulator, or neither. */
export interface TimbreConfig {
  oscillator: OscillatorConfig;
  modulator?: { synthesis: Synthesis.AM | Synthesis.FM; oscillator: OscillatorConfig };
  filter?: ChainConfig;
}

/** The numbers that are smoothed when they change, for all voices at once. */
export const SYNTH_VALUES = [
  "level",
  "baseFrequency",
  "octaves",
  "exponent",
  "filterDetune",
  "Q",
  "gain",
  "drive",
  "morph",
  "harmonicity",
  "modulationIndex",
  "modulationLevel",
  "carrier.spread",
  "carrier.width",
  "carrier.harmonicity",
  "carrier.modulationIndex",
  "carrier.modulationFrequency",
  "modulator.spread",
  "modulator.width",
  "modulator.harmonicity",
  "modulator.modulationIndex",
  "modulator.modulationFrequency",
] as const;

export interface SynthConfig {
  polyphony: number;
  smoothing: number;
  /** In the order of SYNTH_VALUES. */
  values: number[];
  envelope: EnvelopeConfig;
  /** That of the filter, or of the modulator. */
  timbreEnvelope: EnvelopeConfig;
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
}

/** A release starts a note's last stage, and a drop takes it back. Neither is timed before its attack. */
export interface EndEvent {
  kind: "release" | "drop";
  time: number;
  id: number;
}

export type SynthEvent = SetEvent | AttackEvent | EndEvent;
