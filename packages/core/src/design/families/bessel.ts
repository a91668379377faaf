import { upperRoots } from "../math/roots.js";
import { atHalfPower, polesAt, type Prototype, type PrototypeSpec } from "../prototype.js";

/** Maximally flat delay: the roots of the reverse Bessel polynomial, -3.01 dB at 1. */
export function bessel({ order }: PrototypeSpec): Prototype {
  const polynomial = [1n];
  for (let power = order; power > 0; power--) {
    const numerator = BigInt(power * (2 * order - power + 1));
    polynomial.unshift((polynomial[0] * numerator) / BigInt(2 * (order - power + 1)));
  }
  return atHalfPower({ sections: upperRoots(polynomial).map(({ re, im }) => polesAt(-re, im)) });
}
