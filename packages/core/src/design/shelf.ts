import type { ShelfBlueprint } from "./blueprint.js";

/** The shape of the edge of a shelf or peak. */
export type ShelfFamily = "butterworth" | "chebyshev1" | "chebyshev2" | "elliptic";

export const SHELF_FAMILIES: readonly ShelfFamily[] = ["butterworth", "chebyshev1", "chebyshev2", "elliptic"];

/** The Audio EQ Cookbook's Q of a Butterworth shelf, as it is usually written. */
export const DEFAULT_SHELF_Q = 0.7071;

export function layOutShelf(family: ShelfFamily, order: number, ripple: number): ShelfBlueprint {
  const elliptic = family === "elliptic";
  // An elliptic edge narrows without limit as ripple nears gain. At high orders that would pass what float64 resolves.
  const ratio = Math.max(10, elliptic ? 0.47 * Math.exp(0.26 * order) : 0);
  return { elliptic, inverse: family === "chebyshev2", order, ripple, fullRippleFrom: ratio * ripple };
}
