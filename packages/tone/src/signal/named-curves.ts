import { Envelope, type EnvelopeCurve } from "tone";
import { curvesOf } from "./envelope-curves.js";

/** Tone does not export its list. */
export const CURVE_NAMES = ["linear", "exponential", "sine", "cosine", "bounce", "ripple", "step"] as const;

/** What Tone's Envelope makes of a curve. Its setters only look the name up, so this one needs no audio nodes. */
export function shapeOfCurve(curve: EnvelopeCurve, segment: "attackCurve" | "releaseCurve"): string | number[] {
  const envelope: Envelope = Object.create(Envelope.prototype);
  envelope.attackCurve = envelope.releaseCurve = curve;
  return curvesOf(envelope)[segment];
}
