// Between the lanes of a vector and the voices that they stand for.
import { Sample } from "../platform/lanes";
import { choose, equal, laneNumbers, splat, Vector } from "../platform/vector";

const SPELT_OUT = memory.data(16, 16);

export function withLane(vector: Vector, lane: i32, value: f64): Vector {
  return choose(equal(laneNumbers(), splat(lane)), splat(value), vector);
}

export function laneOf(vector: Vector, lane: i32): f64 {
  store<Vector>(SPELT_OUT, vector);
  return load<Sample>(SPELT_OUT + lane * sizeof<Sample>());
}
