import FFT from "fft.js";
import { decibels, fourier } from "../../core/test/signals.js";
import { RATE } from "./render.js";

export { decibels, maxDifference, noise, peak } from "../../core/test/signals.js";

export const PROBES = [30, 100, 300, 600, 850, 1000, 1150, 1500, 2500, 5000, 10000, 18000];

/** The gain in dB, at each frequency, of a filter with this impulse response. */
export function levels(impulseResponse, hz = PROBES, sampleRate = RATE) {
  return hz.map((frequency) => {
    const { re, im } = fourier(impulseResponse, frequency / sampleRate);
    return decibels(Math.hypot(re, im));
  });
}

/** The largest gap between two lists of levels, where the expected one is above `floor`. Some must be. */
export function worstGap(actual, expected, floor = -70) {
  const gaps = expected.flatMap((level, i) => (level > floor ? Math.abs(actual[i] - level) : []));
  if (gaps.length === 0) throw new Error(`No expected level is above ${floor} dB, so nothing would be compared.`);
  return Math.max(...gaps);
}

export function butterworthLevels(type, order, cutoff, hz = PROBES, sampleRate = RATE) {
  const warp = (frequency) => Math.tan((Math.PI * frequency) / sampleRate);
  const power = type === "lowpass" ? 2 * order : -2 * order;
  return hz.map((frequency) => -10 * Math.log10(1 + (warp(frequency) / warp(cutoff)) ** power));
}

export function rms(samples, from = 0, to = samples.length / RATE) {
  const part = samples.subarray(Math.round(from * RATE), Math.round(to * RATE));
  return Math.sqrt(part.reduce((sum, x) => sum + x * x, 0) / part.length);
}

/** The level of `a - b` against `b`, in dB. */
export function errorLevel(a, b) {
  return decibels(rms(a.map((x, i) => x - b[i])) / rms(b));
}

/** The energy in each bin, under a squared Hann window. The length is a power of two. */
export function energies(samples) {
  const size = samples.length;
  const bins = new Float64Array(2 * size);
  new FFT(size).realTransform(
    bins,
    Float64Array.from(samples, (x, i) => x * Math.sin((Math.PI * i) / size) ** 4),
  );
  return Array.from({ length: size / 2 + 1 }, (_, k) => bins[2 * k] ** 2 + bins[2 * k + 1] ** 2);
}

/** The share of energy above `hz`, in dB, in the last 32768 samples. */
export function energyAbove(samples, hz) {
  const bins = energies(samples.subarray(-32768));
  const sum = (from) => bins.slice(from).reduce((total, energy) => total + energy);
  return 10 * Math.log10(sum(Math.floor((hz * 32768) / RATE) + 1) / sum(0));
}

/** The level around each multiple of `hz`, in dB, in the first 16384 samples. */
export function spectrum(samples, hz) {
  const bands = [];
  energies(samples.subarray(0, 16384)).forEach((energy, k) => {
    const band = Math.round((k * RATE) / 16384 / hz);
    bands[band] = (bands[band] ?? 0) + energy;
  });
  return bands.map((energy) => 10 * Math.log10(energy));
}

/** A second of values from `low` to `high` and back twice a second, even in octaves, as a hand moves a slider. */
export function sliderSweep(low, high) {
  return Array.from({ length: 60 }, (_, i) => ({
    time: i / 60,
    value: low * (high / low) ** (0.5 - 0.5 * Math.cos((2 * Math.PI * 2 * i) / 60)),
  }));
}
