/**
 * Chebyshev and elliptic low shelves (Orfanidis, High-Order Digital Parametric Equalizer Design, 2005):
 * |H|² = (G² + ε²F²) / (1 + ε²F²). With ε² = G e², a cut is the exact inverse of its boost, and the
 * midpoint is where e F = 1. Like coefficients.ts, this may run for every sample, and does not allocate.
 */
import type { ShelfBlueprint, ResponseControls } from "./blueprint.js";
import { BAND, DAMPING, HIGH, LOW, RADIUS, ROW } from "./rows.js";

/**
 * Writes the sections of a low shelf whose midpoint is 1.
 *
 * A pole or zero of the elliptic shelf is j θ₁(x + jy) / θ₄(x + jy). Both plateaus ripple alike, so
 * the discrimination is e², and Landen's steps give each y and the nome. With a discrimination of 0
 * the ratio is a sine, which is Chebyshev's type 1; type 2 is the gain over type 1 at 1/s.
 */
export function computeShelfRows(shelf: ShelfBlueprint, controls: ResponseControls, rows: Float64Array): void {
  const { order, elliptic, inverse } = shelf;
  const gain = controls.gain * (Math.LN10 / 20);
  // The ripple eases to 0 with the gain, with no jump in slope or curvature, so that a sweep through 0 is silent.
  const size = Math.abs(controls.gain) + 1e-12;
  const share = Math.min(size / shelf.fullRippleFrom, 1);
  const ripple = (shelf.ripple * share * (15 + share * share * (3 * share * share - 10))) / 8;
  const e = Math.sqrt(Math.sinh(ripple * (Math.LN10 / 20)) / Math.sinh((size - ripple) * (Math.LN10 / 20)));
  // The gain at infinity is off 1 where an even order ends on a ripple.
  const level = order % 2 || !(elliptic || inverse) ? 1 : Math.exp((2 * gain * ripple) / (size * order));

  let k = elliptic ? e * e : 0;
  let toZeros = Math.exp(inverse ? -gain / 2 : gain / 2) / e;
  let toPoles = 1 / (e * e * toZeros);
  while (k > 1e-20) {
    const root = k / (1 + Math.sqrt(1 - k * k));
    toPoles *= 2 / ((1 + root * root) * (1 + Math.sqrt(1 + k * k * toPoles * toPoles)));
    toZeros *= 2 / ((1 + root * root) * (1 + Math.sqrt(1 + k * k * toZeros * toZeros)));
    k = root * root;
  }
  const nome = elliptic ? Math.exp((-2 * (Math.asinh(toPoles) + Math.asinh(toZeros))) / order) : 0;
  const scale = nome > 0 ? 2 * Math.sqrt(Math.sqrt(nome)) : 1 / Math.cosh(Math.acosh(1 / e) / order);

  for (let step = 1 - (order % 2), at = 0; step < order; step += 2, at += ROW) {
    const x = (Math.PI * step) / (2 * order);
    for (let zeros = 0; zeros < 2; zeros++) {
      const y = Math.asinh(zeros ? toZeros : toPoles) / order;
      let re = Math.sin(x) * Math.cosh(y);
      let im = Math.cos(x) * Math.sinh(y);
      // The factors of θ₄ and θ₁ take turns: (1 - qⁿ)² + 4 qⁿ sin²(x + jy).
      const squareRe = 4 * (re * re - im * im);
      const squareIm = 8 * re * im;
      for (let power = nome, below = true; power > 1e-20 * nome; power *= nome, below = !below) {
        const factorRe = (1 - power) * (1 - power) + power * squareRe;
        const factorIm = (below ? -power : power) * squareIm;
        const norm = below ? factorRe * factorRe + factorIm * factorIm : 1;
        const next = (re * factorRe - im * factorIm) / norm;
        im = (re * factorIm + im * factorRe) / norm;
        re = next;
      }
      const length = Math.sqrt(re * re + im * im);
      rows[at + (zeros ? LOW : RADIUS)] = inverse ? 1 / (scale * length) : scale * length;
      rows[at + (zeros ? BAND : DAMPING)] = (2 * im) / length;
    }
    const ratio = rows[at + LOW] / rows[at + RADIUS];
    rows[at + HIGH] = level;
    rows[at + BAND] = level * (step ? rows[at + BAND] * ratio : 1 + ratio);
    rows[at + LOW] = level * (step ? ratio * ratio : ratio);
  }
}
