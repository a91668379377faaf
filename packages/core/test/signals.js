export const decibels = (gain) => 20 * Math.log10(gain);

export function maxDifference(a, b) {
  if (a.length !== b.length) return Infinity;
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

export function peak(samples) {
  return samples.reduce((largest, sample) => Math.max(largest, Math.abs(sample)), 0);
}

/** Repeatable white noise from -1 to 1. */
export function noise(length, seed = 1) {
  return Float64Array.from({ length }, () => {
    seed = (Math.imul(seed, 1664525) + 1013904223) | 0;
    return seed / 2 ** 31;
  });
}

/** Second-order sections as a plain difference equation, as scipy's sosfilt runs them. */
export function directForm(sos, samples) {
  return sos.reduce((input, [b0, b1, b2, a0, a1, a2]) => {
    let [x1, x2, y1, y2] = [0, 0, 0, 0];
    return input.map((x) => {
      const y = (b0 * x + b1 * x1 + b2 * x2 - a1 * y1 - a2 * y2) / a0;
      [x2, x1, y2, y1] = [x1, x, y1, y];
      return y;
    });
  }, Float64Array.from(samples));
}

/** The Fourier transform of `samples` at one frequency, given in cycles per sample. */
export function fourier(samples, cycles) {
  let [re, im] = [0, 0];
  for (let i = 0; i < samples.length; i++) {
    re += samples[i] * Math.cos(2 * Math.PI * cycles * i);
    im -= samples[i] * Math.sin(2 * Math.PI * cycles * i);
  }
  return { re, im };
}
