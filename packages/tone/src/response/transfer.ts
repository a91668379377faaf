/** Responses with their phase, for nodes that add several paths together. */
import type { Design } from "@buttertone/core";
import { multiply, responseAt, type Complex } from "@buttertone/core/design";
import { sampleResponse } from "./sample.js";

/** A transfer function: the complex gain at a frequency in Hz. */
export type Transfer = (hz: number) => Complex;

/** The samples by which resampling delays the sound, for each oversampling factor. */
const RESAMPLING_DELAY: Record<number, number> = { 1: 0, 2: 3.2, 4: 4.8 };

export const polar = (size: number, angle: number): Complex => ({
  re: size * Math.cos(angle),
  im: size * Math.sin(angle),
});

export const FLAT: Transfer = () => ({ re: 1, im: 0 });

/** @param sampleRate - The context's. A design that runs faster is resampled, and so is a little late. */
export function transferOf(design: Design, sampleRate: number): Transfer {
  const filter = responseAt(design);
  const delay = RESAMPLING_DELAY[design.sampleRate / sampleRate] / sampleRate;
  return delay ? series(filter, (hz) => polar(1, -2 * Math.PI * hz * delay)) : filter;
}

export function series(...steps: Transfer[]): Transfer {
  return (hz) => steps.reduce((product, step) => multiply(product, step(hz)), { re: 1, im: 0 });
}

/** The sum of some paths, each with its gain. */
export function parallel(paths: Transfer[], gains: number[] = []): Transfer {
  return (hz) => {
    const sum = { re: 0, im: 0 };
    paths.forEach((path, i) => {
      const { re, im } = path(hz);
      sum.re += (gains[i] ?? 1) * re;
      sum.im += (gains[i] ?? 1) * im;
    });
    return sum;
  };
}

/** The size of a transfer function, as `getFrequencyResponse` gives it. */
export function drawTransfer(transfer: Transfer, len: number, sampleRate: number): Float32Array {
  return sampleResponse(len, sampleRate, (hz) => {
    const { re, im } = transfer(hz);
    return Math.sqrt(re * re + im * im);
  });
}
