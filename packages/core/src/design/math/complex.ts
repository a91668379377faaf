/** A complex number. */
export interface Complex {
  re: number;
  im: number;
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function divide(a: Complex, b: Complex): Complex {
  const size = Math.hypot(b.re, b.im);
  return multiply({ re: a.re / size, im: a.im / size }, { re: b.re / size, im: -b.im / size });
}
