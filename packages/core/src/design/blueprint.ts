/** What `computeCoefficients` reads. All of it is plain data. */
import type { PrototypeSection } from "./prototype.js";

/** The controls that change a filter's shape. */
export interface ResponseControls {
  Q: number;
  gain: number;
  drive: number;
  morph: number;
}

/** A shelf that ripples: elliptic, or Chebyshev's type 1, or its inverse. */
export interface ShelfBlueprint {
  elliptic: boolean;
  inverse: boolean;
  order: number;
  ripple: number;
  /** The gain in dB from which the plateaus have their whole ripple. */
  fullRippleFrom: number;
}

export interface CircuitBlueprint {
  order: number;
  critical: number;
  /** The part of the response that feedback would move, and whose level is held. */
  holdsBass: boolean;
  holdsCentre: boolean;
  /** Whether its zeros hide its ring, as a notch's do for as long as the feedback stays. */
  hidesRing: boolean;
  lateMakeUp: number;
  /** The fields of the row that come before FEEDBACK. */
  fixed: number[];
  /** The MIX fields with no feedback, and what each unit of feedback adds to them. */
  mix: number[];
  mixSlope: number[];
}

/** The part of a filter that stays put while it runs: all but its cutoff and its ResponseControls. */
export interface Blueprint {
  prototype: PrototypeSection[];
  /** Whether the prototype is widened around a centre. */
  band: boolean;
  /** Whether it boosts or cuts by its gain. */
  boosts: boolean;
  allpass: boolean;
  /** Whether the prototype's lows and highs change places. */
  mirrored: boolean;
  /** Whether it heeds `morph`. */
  morphs: boolean;
  /** Whether Q is given in decibels, as in a Web Audio lowpass or highpass. */
  decibelQ: boolean;
  /** Gain of each prototype section. */
  level: number;
  polarity: 1 | -1;
  /** Resonance multiplies each pole pair's damping by Q to this power. */
  resonancePower: number;
  /** A shelf's zeros lie at the linear gain to this power, and its poles at the inverse. */
  shelfPower: number;
  /** Multiplies the damping of each pole pair of a Butterworth shelf. */
  shelfDamping: number;
  /** Takes the place of the prototype's poles. */
  shelf: ShelfBlueprint | null;
  /** Takes the place of the prototype. */
  circuit: CircuitBlueprint | null;
}
