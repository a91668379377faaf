// Two float64s at a time: two frames of a control, or the two channels of a frame. scalar-lanes.ts has the same words for one.
export type Lanes = v128;
/** In bytes, like every address here. */
export const WIDTH = 16;

export function read(at: usize): Lanes {
  return v128.load(at);
}
export function broadcast(at: usize): Lanes {
  return v128.load64_splat(at);
}
export function write(at: usize, a: Lanes): void {
  v128.store(at, a);
}
export function all(value: f64): Lanes {
  return f64x2.splat(value);
}
export function add(a: Lanes, b: Lanes): Lanes {
  return f64x2.add(a, b);
}
export function sub(a: Lanes, b: Lanes): Lanes {
  return f64x2.sub(a, b);
}
export function mul(a: Lanes, b: Lanes): Lanes {
  return f64x2.mul(a, b);
}
export function div(a: Lanes, b: Lanes): Lanes {
  return f64x2.div(a, b);
}
export function lesser(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmin(a, b);
}
export function greater(a: Lanes, b: Lanes): Lanes {
  return f64x2.pmax(a, b);
}
/** A mask, for `choose`. */
export function exceeds(a: Lanes, b: Lanes): Lanes {
  return f64x2.gt(a, b);
}
export function choose(mask: Lanes, then: Lanes, otherwise: Lanes): Lanes {
  return v128.bitselect(then, otherwise, mask);
}
