/** The Audio EQ Cookbook's biquads, as its formulas give them. */
import { RATE } from "./render.js";

/** The width is `Q`, `octaves`, or a shelf's slope `S`. */
function coefficients({ code, hz, gain = 0, Q, octaves, S }) {
  const [A, w] = [10 ** (gain / 40), (2 * Math.PI * hz) / RATE];
  const [cos, sin] = [Math.cos(w), Math.sin(w)];
  const alpha = Q
    ? sin / (2 * Q)
    : octaves
      ? sin * Math.sinh(((Math.LN2 / 2) * octaves * w) / sin)
      : (sin / 2) * Math.sqrt((A + 1 / A) * (1 / S - 1) + 2);
  const poles = [1 + alpha, -2 * cos, 1 - alpha];
  const shelf = (sign) => {
    const [c, r] = [sign * cos, 2 * Math.sqrt(A) * alpha];
    const zeros = [A + 1 - (A - 1) * c + r, 2 * sign * (A - 1 - (A + 1) * c), A + 1 - (A - 1) * c - r].map(
      (x) => A * x,
    );
    return [...zeros, A + 1 + (A - 1) * c + r, -2 * sign * (A - 1 + (A + 1) * c), A + 1 + (A - 1) * c - r];
  };
  return {
    LP: [(1 - cos) / 2, 1 - cos, (1 - cos) / 2, ...poles],
    HP: [(1 + cos) / 2, -1 - cos, (1 + cos) / 2, ...poles],
    BP: [alpha, 0, -alpha, ...poles],
    NO: [1, -2 * cos, 1, ...poles],
    AP: [1 - alpha, -2 * cos, 1 + alpha, ...poles],
    PK: [1 + alpha * A, -2 * cos, 1 - alpha * A, 1 + alpha / A, -2 * cos, 1 - alpha / A],
    LS: shelf(1),
    HS: shelf(-1),
  }[code.slice(0, 2)];
}

export const sosOf = (filters) => filters.map(coefficients);

/** In dB. */
export function cookbookLevels(preamp, filters, hz) {
  const size = ([a, b, c], w) => Math.hypot((a + c) * Math.cos(w) + b, (a - c) * Math.sin(w));
  return hz
    .map((frequency) => (2 * Math.PI * frequency) / RATE)
    .map((w) =>
      sosOf(filters).reduce((level, row) => level + 20 * Math.log10(size(row, w) / size(row.slice(3), w)), preamp),
    );
}
