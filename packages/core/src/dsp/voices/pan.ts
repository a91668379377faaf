import { Maths } from "../maths";
import { splat, Vector } from "../platform/vector";

/** The right side's gain at a pan from -1 to 1: 0, 1 at the centre, and √2. The left's is that at the opposite pan. */
export function panGain(pan: Vector): Vector {
  // The sine of an angle, from the tangent of half of it.
  const tangent = Maths.tan((pan + splat(1)) * splat(Math.PI / 8));
  return (splat(2 * sqrt(2.0)) * tangent) / (splat(1) + tangent * tangent);
}
