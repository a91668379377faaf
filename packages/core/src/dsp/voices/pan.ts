import { splat, Vector } from "../platform/vector";
import { sine } from "./sine";

/** The right side's gain at a pan from -1 to 1: 0, 1 at the centre, and √2. The left's is that at the opposite pan. */
export function panGain(pan: Vector): Vector {
  return splat(sqrt(2.0)) * sine((pan + splat(1)) * splat(0.125));
}
