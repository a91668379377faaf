import type { Layout } from "./layout.js";
import { DAMPING, RADIUS, ROW } from "./rows.js";
import { countSections, computeCoefficients } from "./coefficients.js";

/** Smoothing lasts this many radians of the cutoff, and this many times the delay of the poles. Both were found by measuring. */
const BASE_RADIANS = 12;
const DELAYS = 6;

/**
 * The shortest smoothing of Q or gain that a filter can follow without overshoot, in cycles of its cutoff.
 *
 * In a shelf or a steep band, those controls move the poles. If they move within a cycle or two, the filter rings on
 * beside the sound, and the two add up to more than either. It is 0 where the poles stay at the cutoff, and for a
 * lowpass or highpass, whose ring is its resonance.
 */
export function settlingCycles(layout: Layout): number {
  if (layout.circuit || layout.type === "lowpass" || layout.type === "highpass") return 0;
  const rows = new Float64Array(countSections(layout) * ROW);
  computeCoefficients(layout, { Q: 1, gain: 12, drive: 0, morph: 0 }, rows);
  let delay = 0;
  // A pole pair that is widened into a band may start out at the centre, but does not stay there.
  let offCentre = layout.band && layout.prototype.some(({ poles }) => poles === 2);
  for (let at = 0; at < rows.length; at += ROW) {
    const [x, damping] = [1 / rows[at + RADIUS], rows[at + DAMPING]];
    offCentre ||= Math.abs(x - 1) > 1e-6;
    delay += (x * damping * (1 + x * x)) / ((1 - x * x) ** 2 + (damping * x) ** 2);
  }
  return offCentre ? (BASE_RADIANS + DELAYS * delay) / (2 * Math.PI) : 0;
}
