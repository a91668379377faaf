import { CEILING, MAX_Q, MIN_HZ, MIN_Q } from "../constants.js";
import { MAX_DRIVE } from "../design/types.js";

export const CONTROL_NAMES = ["frequency", "detune", "Q", "gain", "drive", "morph"] as const;
export type ControlName = (typeof CONTROL_NAMES)[number];

export interface ParameterRange {
  min: number;
  max: number;
  /** Whether smoothing is even in ratio rather than in difference. */
  logarithmic: boolean;
}

/** The ranges to which live controls are clamped. */
export type Limits = Record<ControlName, ParameterRange>;

export function defaultLimits(sampleRate: number): Limits {
  return {
    frequency: { min: MIN_HZ, max: CEILING * sampleRate, logarithmic: true },
    detune: { min: -24000, max: 24000, logarithmic: false },
    Q: { min: MIN_Q, max: MAX_Q, logarithmic: true },
    gain: { min: -120, max: 120, logarithmic: false },
    drive: { min: 0, max: MAX_DRIVE, logarithmic: false },
    morph: { min: 0, max: 1, logarithmic: false },
  };
}

export const DEFAULT_SMOOTHING = 0.01;
export const MAX_SMOOTHING = 60;
