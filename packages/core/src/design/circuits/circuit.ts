import type { FilterType } from "../types.js";

/** The coefficients of s², s and 1. */
export type Quadratic = readonly [high: number, band: number, low: number];

/**
 * All that a circuit supplies: its analog transfer function for a quiet signal, scaled to ring at
 * s = j, and how it saturates. The kernel solves the loop around the poles that it has with no feedback.
 */
export interface Circuit {
  types: readonly FilterType[];
  /** The feedback at which it breaks into oscillation. */
  critical: number;
  /** The lowest rate, in Hz, at which its aliases are 100 dB down. docs/choosing.md says how they are measured. */
  cleanRate(type: FilterType, order: number): number;
  /** The denominator, as one or two monic quadratics, the resonant one last. */
  poles(feedback: number): Quadratic[];
  /** The numerator, a quadratic for each of `poles`. Its product is linear in `feedback`. */
  zeros(type: FilterType, order: number, feedback: number): Quadratic[];
  /** The saturation is p / √(1 + p²), with p = x + knee x³: 0 is soft, 1/6 is close to tanh, and more is harder. */
  knee: number;
  /**
   * 0: the last lowpass is taken from the input, and the difference saturates.
   * Above 0: the input saturates alone, and the bandpass is added to it through a clipper of this level.
   */
  clipper: number;
  /** Feedback takes a ladder's bass away. This share of its decibels is given back after the saturation, and the rest before. */
  lateMakeUp(order: number): number;
}
