import { checkChoice, checkOptions, checkPositive, refuse } from "../check.js";
import { design } from "../design/design.js";
import { checkAboveRipple } from "../design/families/elliptic.js";
import { FAMILIES, LINEAR_FAMILIES } from "../design/families/index.js";
import type { Family } from "../design/family.js";
import { edgeAt } from "../design/prototype.js";
import { checkEdges, checkFrequency, SPEC_DEFAULTS, type FilterSpec } from "../design/spec.js";
import { MAX_ORDER, type FilterType } from "../design/types.js";
import { unwarp, warp } from "../design/warp.js";

/**
 * What a filter must let through and cut. Its type follows from the edges: a passband below the stopband gives a
 * lowpass.
 */
export interface OrderSpec {
  /** Any family but the analog-style circuits. Default `"butterworth"`. */
  family?: Family;
  /** The edge of the passband in Hz, or its two edges. */
  passband: number | readonly [low: number, high: number];
  /** The edge of the stopband in Hz, or its two edges. */
  stopband: number | readonly [low: number, high: number];
  /** The most that the passband may lose, in dB. Default 1. */
  ripple?: number;
  /** The least that the stopband must lose, in dB. Default 60. */
  attenuation?: number;
  sampleRate: number;
}

/** The edges as widths on a prototype's axis, and the way back from a width to Hz. */
interface Transition {
  type: FilterType;
  pass: number;
  stop: number;
  toFrequency(width: number): FilterSpec["frequency"];
}

function transitionOf({ passband, stopband, sampleRate }: OrderSpec): Transition {
  if (!Array.isArray(passband)) {
    const pass = warp(checkFrequency("passband", passband, sampleRate), sampleRate);
    const stop = warp(checkFrequency("stopband", stopband, sampleRate), sampleRate);
    if (pass === stop) refuse("stopband", stopband, "above or below passband");
    return {
      type: pass < stop ? "lowpass" : "highpass",
      pass,
      stop,
      toFrequency: (width) => unwarp(width, sampleRate),
    };
  }
  if (!Array.isArray(stopband)) refuse("stopband", stopband, "two edges, like passband");
  const passes = checkEdges("passband", passband, sampleRate).map((hz) => warp(hz, sampleRate));
  const stops = checkEdges("stopband", stopband, sampleRate).map((hz) => warp(hz, sampleRate));
  const [inner, outer] = passes[0] > stops[0] ? [passes, stops] : [stops, passes];
  if (!(outer[0] < inner[0] && inner[1] < outer[1])) {
    refuse("stopband", stopband, `wholly inside or outside passband [${passband.join(", ")}]`);
  }
  // Centring the band on the inner pair leaves the widest transition.
  const centreSquared = inner[0] * inner[1];
  const widthOf = (edges: number[]) => Math.min(...edges.map((edge) => Math.abs(edge - centreSquared / edge)));
  return {
    type: inner === passes ? "bandpass" : "notch",
    pass: widthOf(passes),
    stop: widthOf(stops),
    toFrequency(width) {
      const upper = (width + Math.sqrt(width * width + 4 * centreSquared)) / 2;
      return [unwarp(centreSquared / upper, sampleRate), unwarp(upper, sampleRate)];
    },
  };
}

/**
 * The lowest-order filter of a family that meets a spec, ready for `design`. The passband is met exactly. Since the
 * order is a whole number, the stopband is usually better than you asked for.
 *
 * @throws A RangeError if the spec is invalid, or if no order up to 32 meets it.
 * @example
 * ```ts
 * import { design, minimumOrder } from "buttertone/core";
 *
 * const spec = minimumOrder({ family: "elliptic", passband: 1000, stopband: 1200, sampleRate: 48000 });
 * console.log(spec.order, design(spec).sos);
 * ```
 */
export function minimumOrder(
  spec: OrderSpec,
): Required<Pick<FilterSpec, "family" | "type" | "order" | "frequency" | "sampleRate" | "ripple" | "attenuation">> {
  const known = ["family", "passband", "stopband", "ripple", "attenuation", "sampleRate"];
  const { family, ripple, attenuation, sampleRate } = { ...SPEC_DEFAULTS, ...checkOptions(spec, known) };
  const { prototype, orderStep } = FAMILIES[checkChoice("family", family, LINEAR_FAMILIES)];
  checkPositive("sampleRate", sampleRate);
  checkAboveRipple({ ripple: checkPositive("ripple", ripple), attenuation: checkPositive("attenuation", attenuation) });

  const { type, pass, stop, toFrequency } = transitionOf(spec);
  const selectivity = Math.max(stop / pass, pass / stop);
  for (let order = orderStep; order <= MAX_ORDER; order += orderStep) {
    const candidate = prototype({ order, ripple, attenuation });
    const passEdge = edgeAt(candidate, ripple);
    if (edgeAt(candidate, attenuation) / passEdge > selectivity) continue;
    const frequency = toFrequency(pass < stop ? pass / passEdge : pass * passEdge);
    const found = { family, type, order, frequency, sampleRate, ripple, attenuation };
    design(found); // refuses what float64 cannot realise
    return found;
  }
  return refuse(
    "stopband",
    spec.stopband,
    `further from passband: no ${family} filter up to order ${MAX_ORDER} falls from ${ripple} to ${attenuation} dB there`,
  );
}
