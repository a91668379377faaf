import type { BaseContext, ToneAudioNodeOptions, Unit } from "tone";
import { checkLoopDampening } from "../../comb/loop-dampening.js";
import * as check from "../../options/checks.js";

/** The options of a {@link PluckSynth}, and of the strings of a {@link PolySynth}. */
export interface PluckSynthOptions extends ToneAudioNodeOptions {
  /** Default 0 dB. */
  volume: Unit.Decibels;
  /** The length of the burst of noise that plucks the string, in periods of its pitch. Default 1. */
  attackNoise: number;
  /** The cutoff of a one-pole lowpass on the string's sound. Default 4000 Hz. */
  dampening: Unit.Frequency;
  /** The cutoff of a one-pole lowpass inside the string, which makes the highs die first. Default Infinity, which is off. */
  loopDampening: Unit.Frequency;
  /** How long the string rings: the fraction of the sound that is left after each period, from 0 to 1. Default 0.7. */
  resonance: Unit.NormalRange;
  /** How long the string takes to be damped after a release. Default 1 s. */
  release: Unit.Time;
}

export type PluckSettings = Omit<PluckSynthOptions, "context">;

/** It is kept as it was written, so that it follows the tempo. */
export function checkWrittenTime(name: string, value: unknown, context: BaseContext): Unit.Time {
  const time = check.seconds(name, value, context);
  return typeof value === "string" && Number.isNaN(Number(value)) ? value : time;
}

export const PLUCK_CHECKS = {
  volume: check.level,
  attackNoise: check.notNegative,
  dampening: check.writtenFrequency,
  loopDampening: checkLoopDampening,
  resonance: /* @__PURE__ */ check.between(0, 1),
  release: checkWrittenTime,
};
