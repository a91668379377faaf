import type { Circuit } from "./circuit.js";

/**
 * The diode ladder: four one-poles that load each other, in a feedback loop. With equal stages it is
 * 1 / (T₄(1 + s/√2) + k), where T₄ is the Chebyshev polynomial (Zavalishin, The Art of VA Filter
 * Design). The coupling spreads the poles, so the slope starts three octaves below the ring.
 */
export const diode: Circuit = {
  types: ["lowpass"],
  critical: 17,
  cleanRate: () => 176400,
  knee: 0.06,
  clipper: 0,
  lateMakeUp: () => 0.75,

  poles(feedback) {
    // T₄(y) + k = 8 (y² + sum y + product) (y² - sum y + product)
    const product = Math.sqrt((1 + feedback) / 8);
    const sum = Math.sqrt(1 + 2 * product);
    return [sum, -sum].map((signed) => [1, Math.SQRT2 * (2 + signed), 2 * (1 + signed + product)]);
  },

  zeros: () => [
    [0, 0, 1],
    [0, 0, 0.5],
  ],
};
