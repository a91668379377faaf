// Takes the place of vector.ts in the build that becomes JavaScript: a vector of one lane.
import { Sample } from "./lanes";

export type Vector = Sample;
export type Mask = bool;
export const LANES = 1;

export function splat(value: f64): Vector {
  return <Sample>value;
}
export function laneNumbers(): Vector {
  return 0;
}
export function loadSplat(address: usize): Vector {
  return load<Sample>(address);
}
export function loadFloats(address: usize): Vector {
  return <Sample>load<f32>(address);
}
export function lesser(a: Vector, b: Vector): Vector {
  return b < a ? b : a;
}
export function greater(a: Vector, b: Vector): Vector {
  return a < b ? b : a;
}
export function magnitude(a: Vector): Vector {
  return abs(a);
}
export function rounded(a: Vector): Vector {
  return nearest(a);
}
export function floored(a: Vector): Vector {
  return floor(a);
}
export function root(a: Vector): Vector {
  return sqrt(a);
}
export function equal(a: Vector, b: Vector): Mask {
  return a == b;
}
export function choose(mask: Mask, then: Vector, otherwise: Vector): Vector {
  return mask ? then : otherwise;
}
export function anyLane(mask: Mask): bool {
  return mask;
}
export function everyLane(mask: Mask): bool {
  return mask;
}
export function sumOfLanes(a: Vector): Sample {
  return a;
}
