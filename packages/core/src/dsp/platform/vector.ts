// A SIMD vector of samples. vector.scalar.ts has the same words for one sample.
import { Sample } from "./lanes";

export type Vector = v128;
/** What a comparison gives: yes or no for each lane. */
export type Mask = v128;
export const LANES = <i32>(16 / sizeof<Sample>());

/** Takes the place of AssemblyScript's own class for v128, so that vectors can be written as numbers are. */
@global
export abstract class V128 {
  @inline @operator("+") static add(a: Vector, b: Vector): Vector {
    return v128.add<Sample>(a, b);
  }
  @inline @operator("-") static subtract(a: Vector, b: Vector): Vector {
    return v128.sub<Sample>(a, b);
  }
  @inline @operator("*") static multiply(a: Vector, b: Vector): Vector {
    return v128.mul<Sample>(a, b);
  }
  @inline @operator("/") static divide(a: Vector, b: Vector): Vector {
    return v128.div<Sample>(a, b);
  }
  @inline @operator("<") static less(a: Vector, b: Vector): Mask {
    return v128.lt<Sample>(a, b);
  }
  @inline @operator("<=") static atMost(a: Vector, b: Vector): Mask {
    return v128.le<Sample>(a, b);
  }
  @inline @operator(">") static more(a: Vector, b: Vector): Mask {
    return v128.gt<Sample>(a, b);
  }
  @inline @operator("&") static both(a: Mask, b: Mask): Mask {
    return v128.and(a, b);
  }
  @inline @operator("|") static either(a: Mask, b: Mask): Mask {
    return v128.or(a, b);
  }
}

export function splat(value: f64): Vector {
  return v128.splat<Sample>(<Sample>value);
}
/** 0, 1 and so on. */
export function laneNumbers(): Vector {
  return LANES == 2 ? f64x2(0, 1) : f32x4(0, 1, 2, 3);
}
export function loadSplat(address: usize): Vector {
  return v128.load_splat<Sample>(address);
}
/** Loads as many float32s as there are lanes. */
export function loadFloats(address: usize): Vector {
  return LANES == 2 ? f64x2.promote_low_f32x4(v128.load64_zero(address)) : v128.load(address);
}
export function lesser(a: Vector, b: Vector): Vector {
  return v128.pmin<Sample>(a, b);
}
export function greater(a: Vector, b: Vector): Vector {
  return v128.pmax<Sample>(a, b);
}
export function magnitude(a: Vector): Vector {
  return v128.abs<Sample>(a);
}
/** The nearest whole number. */
export function rounded(a: Vector): Vector {
  return v128.nearest<Sample>(a);
}
export function floored(a: Vector): Vector {
  return v128.floor<Sample>(a);
}
export function root(a: Vector): Vector {
  return v128.sqrt<Sample>(a);
}
export function equal(a: Vector, b: Vector): Mask {
  return v128.eq<Sample>(a, b);
}
export function choose(mask: Mask, then: Vector, otherwise: Vector): Vector {
  return v128.bitselect(then, otherwise, mask);
}
export function anyLane(mask: Mask): bool {
  return v128.any_true(mask);
}
export function everyLane(mask: Mask): bool {
  return i32x4.all_true(mask);
}
export function sumOfLanes(a: Vector): Sample {
  const halves = a + v128.shuffle<f64>(a, a, 1, 0);
  return v128.extract_lane<Sample>(halves, 0) + (LANES == 4 ? v128.extract_lane<Sample>(halves, 1) : 0);
}
