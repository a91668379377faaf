import { MAX_CURVE_POINTS } from "@buttertone/core/patch";
import type { Envelope } from "tone";

/** An array is a shape at even steps of time, from 0 to 1 for an attack and back for a release. */
export type EnvelopeCurve = "linear" | "exponential" | number[];
export type EnvelopeCurves = Record<"attackCurve" | "decayCurve" | "releaseCurve", EnvelopeCurve>;

function thinned(curve: EnvelopeCurve): EnvelopeCurve {
  if (typeof curve === "string" || curve.length <= MAX_CURVE_POINTS) return curve;
  return Array.from(
    { length: MAX_CURVE_POINTS },
    (_, i) => curve[Math.round((i * (curve.length - 1)) / (MAX_CURVE_POINTS - 1))],
  );
}

/** The shapes behind an envelope's curve names, which Tone keeps to itself. */
export function curvesOf(envelope: Envelope): EnvelopeCurves {
  const [attack, decay, releaseCurve] = ["attack", "decay", "release"].map(
    (name) => Reflect.get(envelope, `_${name}Curve`) as EnvelopeCurve,
  );
  // Tone joins an attack's shape after the last point below where the envelope is, which for a new note is 0.
  const joined =
    typeof attack === "string" ? -1 : attack.findIndex((value, i) => i > 0 && attack[i - 1] <= 0 && value >= 0);
  return {
    attackCurve: thinned(typeof attack === "string" || joined < 0 ? attack : [0, ...attack.slice(joined + 1)]),
    decayCurve: decay === "linear" ? decay : "exponential",
    releaseCurve: thinned(releaseCurve),
  };
}
