// Waves whose phase is in cycles. Each rises through 0 at a phase of 0.
import { greater, lesser, rounded, splat, Vector } from "../platform/vector";

export function triangle(cycles: Vector): Vector {
  const x = (cycles - rounded(cycles)) * splat(4);
  return greater(lesser(x, splat(2) - x), splat(-2) - x);
}

/** Taylor's series over a quarter of a cycle, which is right to float32's precision. */
export function sine(cycles: Vector): Vector {
  const x = triangle(cycles) * splat(Math.PI / 2);
  const u = x * x;
  const tail = splat(-1.0 / 5040) + u * (splat(1.0 / 362880) + u * splat(-1.0 / 39916800));
  return x + x * u * (splat(-1.0 / 6) + u * (splat(1.0 / 120) + u * tail));
}
