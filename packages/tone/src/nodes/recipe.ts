import {
  butterworth,
  defaultLimits,
  FAMILIES,
  hasGain,
  isBand,
  layOut,
  polePair,
  type Layout,
} from "@buttertone/core/internal";
import type { Recipe } from "../worklet/protocol.js";
import type { Shape } from "./filter-options.js";

/** `Q: 0` is common in Tone presets, where it is in decibels and means a gentle filter. */
const MIN_RESONANCE = 0.5;

/** Tone.Filter's cascade: one to four identical Web Audio biquads, each with the whole Q and gain. */
function biquadLayout({ type, rolloff }: Shape): Layout {
  const count = 1 + [-12, -24, -48].filter((slope) => rolloff < slope).length;
  const order = isBand(type) ? 1 : 2;
  const section = isBand(type) || hasGain(type) ? butterworth({ order }).sections[0] : polePair(1, 1);
  return {
    type,
    prototype: Array.from({ length: count }, () => section),
    level: 1,
    polarity: 1,
    resonancePower: -1,
    shelfPower: 1 / (2 * order),
    decibelQ: type === "lowpass" || type === "highpass",
  };
}

function layoutOf(shape: Shape): Layout {
  if (shape.family === "biquad") return biquadLayout(shape);
  const { type, ripple, attenuation } = shape;
  const family = hasGain(type) ? "butterworth" : shape.family;
  const { orderStep } = FAMILIES[family];
  const order = orderStep * Math.ceil(shape.rolloff / (isBand(type) ? -12 : -6) / orderStep);
  return layOut({ family, type, order, ripple, attenuation, halfPower: true });
}

/** What the worklet needs to run a shape. Throws if its options, each valid, do not go together. */
export function recipeOf(shape: Shape, sampleRate: number): Recipe {
  const layout = layoutOf(shape);
  const limits = defaultLimits(sampleRate);
  if (layout.decibelQ) limits.Q = { min: -80, max: 80, logarithmic: false };
  else if (!isBand(shape.type) && shape.family !== "biquad") limits.Q.min = MIN_RESONANCE;
  return { layout, limits, smoothing: shape.smoothing };
}
