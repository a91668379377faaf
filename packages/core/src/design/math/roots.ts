import { divide, multiply, type Complex } from "./complex.js";

const FRACTION_BITS = 160n;
const ONE = 2 ** 160;

/**
 * p(z) / p'(z) in wide fixed point. Near a root of a degree-32 Bessel or Legendre polynomial the
 * terms cancel by more digits than float64 has.
 */
function newtonStep(polynomial: bigint[], z: Complex): Complex {
  const [x, y] = [BigInt(Math.round(z.re * ONE)), BigInt(Math.round(z.im * ONE))];
  let [re, im, slopeRe, slopeIm] = [0n, 0n, 0n, 0n];
  for (let power = polynomial.length - 1; power >= 0; power--) {
    [slopeRe, slopeIm] = [
      ((slopeRe * x - slopeIm * y) >> FRACTION_BITS) + re,
      ((slopeRe * y + slopeIm * x) >> FRACTION_BITS) + im,
    ];
    [re, im] = [
      ((re * x - im * y) >> FRACTION_BITS) + (polynomial[power] << FRACTION_BITS),
      (re * y + im * x) >> FRACTION_BITS,
    ];
  }
  return divide({ re: Number(re), im: Number(im) }, { re: Number(slopeRe), im: Number(slopeIm) });
}

/** Aberth's iteration: Newton's, with each estimate repelled by the others. */
function allRoots(polynomial: bigint[]): Complex[] {
  const degree = polynomial.length - 1;
  const lead = Number(polynomial[degree]);
  const centre = -Number(polynomial[degree - 1]) / lead / degree;
  const radius = Math.abs(Number(polynomial[0]) / lead) ** (1 / degree) / 2;
  const roots = Array.from({ length: degree }, (_, i) => {
    const angle = (2 * Math.PI * (i + 0.2)) / degree;
    return { re: centre + radius * Math.cos(angle), im: radius * Math.sin(angle) };
  });

  let unsettled = roots;
  for (let round = 0; round < 200 && unsettled.length > 0; round++) {
    unsettled = unsettled.filter((z) => {
      const repulsion = { re: 0, im: 0 };
      for (const other of roots) {
        if (other === z) continue;
        const push = divide({ re: 1, im: 0 }, { re: z.re - other.re, im: z.im - other.im });
        repulsion.re += push.re;
        repulsion.im += push.im;
      }
      const newton = newtonStep(polynomial, z);
      const bend = multiply(newton, repulsion);
      const step = divide(newton, { re: 1 - bend.re, im: -bend.im });
      z.re -= step.re;
      z.im -= step.im;
      return Math.hypot(step.re, step.im) > 1e-12 * Math.hypot(z.re, z.im);
    });
  }
  return roots;
}

const solved = /* @__PURE__ */ new Map<string, readonly Complex[]>();

/**
 * The real roots, and one of each conjugate pair, of a polynomial with whole coefficients (lowest
 * power first) and no repeated root. Results are kept: a high degree takes milliseconds.
 */
export function upperRoots(polynomial: bigint[]): readonly Complex[] {
  const key = polynomial.join();
  const roots =
    solved.get(key) ??
    allRoots(polynomial)
      .map(({ re, im }) => ({ re, im: Math.abs(im) < 1e-10 * Math.abs(re) ? 0 : im }))
      .filter(({ im }) => im >= 0);
  solved.set(key, roots);
  return roots;
}
