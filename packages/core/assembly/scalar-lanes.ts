// One float64 at a time, for the build that becomes JavaScript. See lanes.ts.
export type Lanes = f64;
export const WIDTH = 8;

export function read(at: usize): Lanes {
  return f64.load(at);
}
export function broadcast(at: usize): Lanes {
  return f64.load(at);
}
export function write(at: usize, a: Lanes): void {
  f64.store(at, a);
}
export function all(value: f64): Lanes {
  return value;
}
export function add(a: Lanes, b: Lanes): Lanes {
  return a + b;
}
export function sub(a: Lanes, b: Lanes): Lanes {
  return a - b;
}
export function mul(a: Lanes, b: Lanes): Lanes {
  return a * b;
}
export function div(a: Lanes, b: Lanes): Lanes {
  return a / b;
}
export function lesser(a: Lanes, b: Lanes): Lanes {
  return b < a ? b : a;
}
export function greater(a: Lanes, b: Lanes): Lanes {
  return a < b ? b : a;
}
export function exceeds(a: Lanes, b: Lanes): Lanes {
  return a > b ? 1 : 0;
}
export function choose(mask: Lanes, then: Lanes, otherwise: Lanes): Lanes {
  return mask != 0 ? then : otherwise;
}
