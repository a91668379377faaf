import { MAX_DRIVE } from "../design/types.js";
import type { GlideRange } from "./glide.js";

export const CONTROL_NAMES = ["frequency", "detune", "Q", "gain", "drive"] as const;
export type ControlName = (typeof CONTROL_NAMES)[number];

/** The ranges to which live controls are clamped. */
export type Limits = Record<ControlName, GlideRange>;

/**
 * The highest cutoff that is run, over the sample rate. Closer to Nyquist the integrators store far
 * more than the signal, and release it as a bang when the cutoff drops.
 */
export const CEILING = 0.49;

export function defaultLimits(sampleRate: number): Limits {
  return {
    frequency: { min: 0.1, max: CEILING * sampleRate, logarithmic: true },
    detune: { min: -24000, max: 24000, logarithmic: false },
    Q: { min: 0.001, max: 10000, logarithmic: true },
    gain: { min: -120, max: 120, logarithmic: false },
    drive: { min: 0, max: MAX_DRIVE, logarithmic: false },
  };
}

export const DEFAULT_SMOOTHING = 0.01;
export const MAX_SMOOTHING = 60;
