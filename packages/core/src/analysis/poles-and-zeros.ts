import { checkDesign, type Design } from "../design/design.js";
import { divide, type Complex } from "../design/math/complex.js";
import { warp } from "../design/warp.js";

/** A filter in the z-plane: H(z) = gain × Π(z - zero) / Π(z - pole). */
export interface PolesAndZeros {
  poles: Complex[];
  zeros: Complex[];
  gain: number;
}

/** The `count` roots of high x² + band x + low, or of high x + low. Missing ones lie at infinity. */
function analogRoots(count: number, high: number, band: number, low: number): Complex[] {
  const real = (...values: number[]) => values.map((re) => ({ re, im: 0 }));
  if (count === 1) return real(-low / high);
  if (high === 0) return real(-low / band, Infinity);
  const discriminant = band * band - 4 * high * low;
  if (discriminant < 0) {
    return [1, -1].map((sign) => ({ re: -band / (2 * high), im: (sign * Math.sqrt(-discriminant)) / (2 * high) }));
  }
  const larger = -(band + (band < 0 ? -1 : 1) * Math.sqrt(discriminant)) / 2;
  return larger === 0 ? real(0, 0) : real(larger / high, low / larger);
}

function toZPlane(roots: Complex[], scale: number): Complex[] {
  return roots.flatMap((root) => {
    if (!Number.isFinite(root.re)) return { re: -1, im: 0 };
    const [re, im] = [root.re * scale, root.im * scale];
    // An allpass zero at s = 1 maps to infinity: a plain delay, with no finite zero.
    return re === 1 && im === 0 ? [] : divide({ re: 1 + re, im }, { re: 1 - re, im: -im });
  });
}

/** The poles, zeros and gain of a design, as in scipy's `zpk` form. */
export function polesAndZeros(design: Design): PolesAndZeros {
  checkDesign(design);
  const cutoff = warp(design.frequency, design.sampleRate);
  const { sections, sos } = design;
  return {
    poles: sections.flatMap((s) => toZPlane(analogRoots(s.poles, 1, s.damping, 1), s.radius * cutoff)),
    zeros: sections.flatMap((s) => toZPlane(analogRoots(s.poles, s.high, s.band, s.low), s.radius * cutoff)),
    gain: sos.reduce((gain, [b0, b1, b2]) => gain * (b0 || b1 || b2), 1),
  };
}
