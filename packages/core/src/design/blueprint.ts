/**
 * What `tune` reads. These are classes only so that the kernels can hold them, since AssemblyScript compiles
 * this file too. Everywhere else they are plain data.
 */
import type { Index, List, Numbers } from "./list.js";

/** The controls that change a filter's shape. */
export class Tuning {
  constructor(
    public Q: number,
    public gain: number,
    public drive: number,
    public morph: number,
  ) {}
}

/** A PrototypeSection. */
export class PoleSection {
  constructor(
    readonly poles: number,
    readonly radius: number,
    readonly damping: number,
    readonly inverseZero: number,
  ) {}
}

/** A shelf that ripples: elliptic, or Chebyshev's type 1, or its inverse. */
export class ShelfBlueprint {
  constructor(
    readonly elliptic: boolean,
    readonly inverse: boolean,
    readonly order: Index,
    readonly ripple: number,
    /** The gain in dB from which the plateaus have their whole ripple. */
    readonly fullRippleFrom: number,
  ) {}
}

export class CircuitBlueprint {
  constructor(
    readonly order: Index,
    readonly critical: number,
    /** The part of the response that feedback would move, and whose level is held. */
    readonly holdsBass: boolean,
    readonly holdsCentre: boolean,
    readonly lateMakeUp: number,
    /** The fields of the row that come before FEEDBACK. */
    readonly fixed: Numbers,
    /** The MIX fields with no feedback, and what each unit of feedback adds to them. */
    readonly mix: Numbers,
    readonly mixSlope: Numbers,
  ) {}
}

/** The part of a filter that stays put while it runs: all but its cutoff and its Tuning. */
export class Blueprint {
  constructor(
    readonly prototype: List<PoleSection>,
    /** Whether the prototype is widened around a centre. */
    readonly band: boolean,
    /** Whether it boosts or cuts by its gain. */
    readonly boosts: boolean,
    readonly allpass: boolean,
    /** Whether the prototype's lows and highs change places. */
    readonly mirrored: boolean,
    /** Whether it heeds `morph`. */
    readonly morphs: boolean,
    /** Whether Q is given in decibels, as in a Web Audio lowpass or highpass. */
    readonly decibelQ: boolean,
    /** Gain of each prototype section. */
    readonly level: number,
    /** 1 or -1. */
    readonly polarity: number,
    /** Resonance multiplies each pole pair's damping by Q to this power. */
    readonly resonancePower: number,
    /** A shelf's zeros lie at the linear gain to this power, and its poles at the inverse. */
    readonly shelfPower: number,
    /** Multiplies the damping of each pole pair of a Butterworth shelf. */
    readonly shelfDamping: number,
    /** Takes the place of the prototype's poles. */
    readonly shelf: ShelfBlueprint | null,
    /** Takes the place of the prototype. */
    readonly circuit: CircuitBlueprint | null,
  ) {}
}
