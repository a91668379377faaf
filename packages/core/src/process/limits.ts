import type { GlideRange } from "./glide.js";

export const CONTROL_NAMES = ["frequency", "detune", "Q", "gain"] as const;
export type ControlName = (typeof CONTROL_NAMES)[number];

/** The ranges to which live controls are clamped. */
export type Limits = Record<ControlName, GlideRange>;

export function defaultLimits(sampleRate: number): Limits {
  return {
    // Closer to Nyquist the integrators store far more than the signal, and release it as a bang
    // when the cutoff drops.
    frequency: { min: 0.1, max: 0.49 * sampleRate, logarithmic: true },
    detune: { min: -24000, max: 24000, logarithmic: false },
    Q: { min: 0.001, max: 10000, logarithmic: true },
    gain: { min: -120, max: 120, logarithmic: false },
  };
}

export function clamp(value: number, { min, max }: { min: number; max: number }): number {
  return Math.min(Math.max(value, min), max);
}

export const DEFAULT_SMOOTHING = 0.01;
export const MAX_SMOOTHING = 60;
