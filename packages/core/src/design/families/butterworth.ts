import { polePair, realPole, type Prototype } from "../prototype.js";

/** Angles from the negative real axis of `order` evenly spaced poles, one of each pair. */
export function poleAngles(order: number): number[] {
  const first = 1 - (order % 2);
  return Array.from({ length: Math.ceil(order / 2) }, (_, i) => (Math.PI * (first + 2 * i)) / (2 * order));
}

/** Maximally flat: the poles lie on the unit circle. */
export function butterworth({ order }: { order: number }): Prototype {
  return {
    sections: poleAngles(order).map((angle) => (angle === 0 ? realPole(1) : polePair(1, 2 * Math.cos(angle)))),
  };
}
