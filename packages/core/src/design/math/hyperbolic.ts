/** For tune-shelf.ts. Engines call `Math.exp` and `Math.log` from WebAssembly without boxing a number, but not `Math.sinh` and its kin. */

/** Under this a series keeps more digits. */
const SMALL = 0.01;

export function cosh(x: number): number {
  const grown = Math.exp(x);
  return (grown + 1 / grown) / 2;
}

export function sinh(x: number): number {
  const u = x * x;
  const grown = Math.exp(x);
  return Math.abs(x) < SMALL ? x + x * u * (1.0 / 6 + u / 120) : (grown - 1 / grown) / 2;
}

/** From 0 up. */
export function asinh(x: number): number {
  const u = x * x;
  return x < SMALL ? x - x * u * (1.0 / 6 - u * (0.075 - u * (15.0 / 336))) : Math.log(x + Math.sqrt(u + 1));
}

export function acosh(x: number): number {
  return Math.log(x + Math.sqrt(x * x - 1));
}
