import FFT from "fft.js";
import { decibels, fourier } from "./signals.js";

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];

/**
 * The gain at s = jw of each circuit's textbook transfer function at its full slope, with a lowpass's
 * bass made up. The share of the critical feedback is ln Q / ln 20.
 */
export function analogGain(family, type, Q, w) {
  const share = Math.log(Q) / Math.log(20);
  if (family === "sallen-key") return (type === "lowpass" ? 1 : w * w) / Math.hypot(1 - w * w, (2 - 2 * share) * w);
  const stage = [1, family === "diode" ? w * Math.SQRT1_2 : w];
  const square = times(stage, stage);
  const fourth = times(square, square);
  const [k, re, im] =
    family === "diode"
      ? [17 * share, 8 * (fourth[0] - square[0]) + 1, 8 * (fourth[1] - square[1])]
      : [4 * share, ...fourth];
  return (type === "lowpass" ? 1 + k : w ** 4) / Math.hypot(re + k, im);
}

/** From the first and the last rising zero crossing. */
export function pitchOf(samples, rate) {
  const crossings = [];
  for (let i = 1; i < samples.length; i++) {
    if (samples[i - 1] < 0 && samples[i] >= 0) crossings.push(i - samples[i] / (samples[i] - samples[i - 1]));
  }
  return (rate * (crossings.length - 1)) / (crossings.at(-1) - crossings[0]);
}

/** In dB against the fundamental, over a whole number of periods. */
export function harmonicLevel(samples, hz, harmonic, rate) {
  const level = (n) => Math.hypot(...Object.values(fourier(samples, (n * hz) / rate)));
  return decibels(level(harmonic) / level(1));
}

/** The loudest line below 20 kHz that is no harmonic of `hz`, in dB against the loudest of all, in the last 16384 samples. */
export function aliasLevel(samples, hz, rate) {
  const size = 16384;
  const bins = new Float64Array(2 * size);
  new FFT(size).realTransform(
    bins,
    Float64Array.from(samples.subarray(-size), (x, i) => x * Math.sin((Math.PI * i) / size) ** 8),
  );
  let [alias, loudest] = [0, 0];
  for (let k = 0; (k * rate) / size < 20000; k++) {
    const level = Math.hypot(bins[2 * k], bins[2 * k + 1]);
    const harmonic = (k * rate) / size / hz;
    loudest = Math.max(loudest, level);
    if ((Math.abs(harmonic - Math.round(harmonic)) * hz * size) / rate > 12) alias = Math.max(alias, level);
  }
  return decibels(alias / loudest);
}
