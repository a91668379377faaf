import type { Unit } from "tone";
import type { EQBandOptions } from "../eq-band.js";

/** The options of a {@link ParametricEQ} that an Equalizer APO preset can give. */
export interface Preset {
  preamp: Unit.Decibels;
  bands: Partial<Omit<EQBandOptions, "context">>[];
}

/** A preset does not say its sample rate. The few figures that depend on one are worked out for this. */
export const PRESET_RATE = 48000;
