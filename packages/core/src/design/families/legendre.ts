import { upperRoots } from "../math/roots.js";
import { polePair, realPole, type Prototype, type PrototypeSpec } from "../prototype.js";

/** The polynomial in u = ω², lowest power first, whose square is the slope of the loss. */
function slopeRoot(order: number): bigint[] {
  const degree = Math.floor((order - 1) / 2);
  const sum = new Array<bigint>(degree + 1).fill(0n);
  for (let i = degree; i >= 0; i -= order % 2 ? 1 : 2) {
    // Adds 2i + 1 times the shifted Legendre polynomial of degree i.
    let term = BigInt((2 * i + 1) * (-1) ** i);
    for (let power = 0; power <= i; power++) {
      sum[power] += term;
      term = (term * BigInt((power - i) * (i + power + 1))) / BigInt((power + 1) ** 2);
    }
  }
  return sum;
}

/** Papoulis's Optimum-L, the steepest monotonic lowpass: |H|² = 1 / (1 + L(ω²)) with L(1) = 1. */
export function legendre({ order }: PrototypeSpec): Prototype {
  let factorial = 1n; // keeps the integral in whole numbers
  for (let i = 2; i <= order; i++) factorial *= BigInt(i);

  const root = slopeRoot(order);
  const loss = new Array<bigint>(order + 1).fill(0n);
  root.forEach((a, i) =>
    root.forEach((b, j) => {
      const power = i + j + (order % 2 ? 1 : 2);
      loss[power] += (a * b * factorial) / BigInt(power);
    }),
  );
  loss[0] = loss.reduce((sum, coefficient) => sum + coefficient);

  // A root u stands for the pole -sqrt(-u).
  const sections = upperRoots(loss).map(({ re, im }) => {
    const radius = Math.sqrt(Math.hypot(re, im));
    return im === 0 ? realPole(radius) : polePair(radius, 2 * Math.sin(Math.atan2(im, re) / 2));
  });
  return { sections };
}
