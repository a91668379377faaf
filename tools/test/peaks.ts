/** What a limiter is judged by, for its tests and for the benchmark. */
import FFT from "fft.js";

const FACTOR = 16;

export const peakLevel = (samples: Float32Array | Float64Array): number =>
  20 * Math.log10(Array.from(samples).reduce((most, sample) => Math.max(most, Math.abs(sample)), 0));

/** The peak in dB at 16 times the rate, by padding the spectrum. The length is a power of two, and both ends are silent. */
export function truePeakLevel(samples: Float32Array): number {
  const size = samples.length;
  const wide = new FFT(FACTOR * size);
  const [bins, padded, fine] = [1, FACTOR, FACTOR].map((factor) => new Float64Array(2 * factor * size));
  new FFT(size).realTransform(bins, samples);
  padded.set(bins.subarray(0, size));
  wide.completeSpectrum(padded);
  wide.inverseTransform(fine, padded);
  return peakLevel(fine) + 20 * Math.log10(FACTOR);
}

/** All but a tone, in dB against that tone. Its frequency is in cycles per sample, and the samples hold whole cycles. */
export function distortionOf(samples: Float32Array, cycles: number): number {
  const sum = (term: (sample: number, i: number) => number) => samples.reduce((total, x, i) => total + term(x, i), 0);
  const angle = (i: number) => 2 * Math.PI * cycles * i;
  const [even, odd] = [Math.cos, Math.sin].map((wave) => (2 * sum((x, i) => x * wave(angle(i)))) / samples.length);
  const tone = (i: number) => even * Math.cos(angle(i)) + odd * Math.sin(angle(i));
  return 10 * Math.log10(sum((x, i) => (x - tone(i)) ** 2) / sum((_, i) => tone(i) ** 2));
}
