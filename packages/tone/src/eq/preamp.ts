/** An EQ's preamp is the first filter of its chain, so that a crossfade of the bands can take it along. */
import type { Design } from "@buttertone/core";
import { butterworth, plainLayout, realise } from "@buttertone/core/design";
import { Bypass, CONTROL_NAMES, DEFAULT_SMOOTHING, defaultLimits, type FilterConfig } from "@buttertone/core/process";
import { fixedControl, type ControlSource } from "@buttertone/web-audio/main-thread";
import { SHORTEST_WARM_UP } from "./warm-up.js";

/** It is a high shelf at this frequency, and all sound lies above that. */
const SHELF_HZ = 1e-20;

const ZERO = /* @__PURE__ */ fixedControl(0);

export function preampConfig(sampleRate: number): FilterConfig {
  return {
    // Under the type of a shelf, a jump of its gain would be slowed down to suit that frequency.
    layout: { ...plainLayout("highshelf", butterworth({ order: 1 }).sections, 1), type: "highpass" },
    limits: {
      ...defaultLimits(sampleRate),
      frequency: { min: SHELF_HZ, max: SHELF_HZ, logarithmic: false },
      gain: { min: -600, max: 120, logarithmic: false },
    },
    smoothing: DEFAULT_SMOOTHING,
    bypass: Bypass.WhenFlat,
    isGain: true,
    warmUp: SHORTEST_WARM_UP,
  };
}

export function preampControls(decibels: ControlSource): ControlSource[] {
  return CONTROL_NAMES.map((name) => (name === "gain" ? decibels : ZERO));
}

/** A section whose zero cancels its pole. */
export function preampDesign(gain: number, sampleRate: number): Design {
  const section = { poles: 1, radius: 1, damping: 2, high: gain, band: 2 * gain, low: gain } as const;
  return realise(plainLayout("peaking", butterworth({ order: 1 }).sections, 1), [section], sampleRate / 4, sampleRate);
}
