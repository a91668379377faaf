import type { FilterType } from "../index.js";

/** What a preset can say of a band, in the words of a ParametricEQ's options. */
export interface PresetBand {
  type: FilterType;
  frequency: number;
  gain?: number;
  Q?: number;
  shelfQ?: number;
  rolloff?: number;
  family?: "biquad";
  bypass?: boolean;
}

export interface Preset {
  /** In dB. */
  preamp: number;
  bands: PresetBand[];
}

/** Tells the user of something that was read in one of two possible ways. */
export type Warn = (message: string) => void;

export const MAX_BANDS = 64;

/** A preset does not say its sample rate. The few figures that depend on one are worked out for this. */
export const PRESET_RATE = 48000;
