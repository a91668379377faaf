import { MAX_PARTIALS } from "../constants.js";

/**
 * One cycle of a wave, with more and more of its partials, from none to all, so that no note need have any above Nyquist.
 * Each table ends with its first sample again.
 */
export type Wavetable = Float32Array[];

/** How many partials each table may have: three tables to an octave, after the empty one. */
const PARTIALS = /* @__PURE__ */ (() => {
  const length = 3 * Math.log2(MAX_PARTIALS) + 2;
  return [...new Set(Array.from({ length }, (_, i) => Math.floor(2 ** ((i - 1) / 3) + 1e-9)))];
})();

/** By the number of partials that fit below Nyquist, the fullest table that may be played. The last serves for any more. */
export function tablesByFit(wave: Wavetable): Float32Array[] {
  return wave.flatMap((table, i) =>
    Array<Float32Array>(i + 1 < wave.length ? PARTIALS[i + 1] - PARTIALS[i] : 1).fill(table),
  );
}

/** The amplitude of the nth sine in each of Web Audio's waves. */
export const PARTIAL_LEVELS: Record<string, (n: number) => number> = {
  sine: (n) => Number(n === 1),
  sawtooth: (n) => (n % 2 ? 2 : -2) / (Math.PI * n),
  square: (n) => (n % 2 ? 4 : 0) / (Math.PI * n),
  triangle: (n) => (n % 2 ? (n % 4 === 1 ? 8 : -8) : 0) / (Math.PI * n) ** 2,
};

const powerOfTwoFrom = (least: number) => 2 ** Math.ceil(Math.log2(least));

/** The sum of the first `count` sines at `size` points, by an inverse FFT. */
function synthesise(partials: readonly number[], count: number, size: number): Float64Array {
  const [re, im] = [new Float64Array(size), new Float64Array(size)];
  for (let n = 1; n <= count; n++) {
    let reversed = 0;
    for (let bit = 1; bit < size; bit *= 2) reversed = 2 * reversed + (n & bit ? 1 : 0);
    re[reversed] = partials[n - 1];
  }
  for (let half = 1; half < size; half *= 2) {
    for (let k = 0; k < half; k++) {
      const [cos, sin] = [Math.cos((Math.PI * k) / half), Math.sin((Math.PI * k) / half)];
      for (let a = k, b = k + half; a < size; a += 2 * half, b += 2 * half) {
        const turnedRe = re[b] * cos - im[b] * sin;
        const turnedIm = re[b] * sin + im[b] * cos;
        re[b] = re[a] - turnedRe;
        im[b] = im[a] - turnedIm;
        re[a] += turnedRe;
        im[a] += turnedIm;
      }
    }
  }
  return im;
}

/** @param normalised - Whether the fullest table peaks at 1, as a PeriodicWave's does. */
export function buildWavetable(partials: readonly number[], normalised = true): Wavetable {
  let highest = Math.min(partials.length, MAX_PARTIALS);
  while (highest > 0 && partials[highest - 1] === 0) highest--;
  const points = Math.max(4096, powerOfTwoFrom(4 * highest));
  const peak = synthesise(partials, highest, points).reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  const scale = normalised && peak > 0 ? 1 / peak : 1;
  return PARTIALS.slice(0, PARTIALS.findIndex((limit) => limit >= highest) + 1).map((limit) => {
    const count = Math.min(limit, highest);
    // Linear interpolation leaves images of a partial at the square of its share of the table's length.
    // A sawtooth's are then under -100 dB.
    const size = Math.max(1024, powerOfTwoFrom(400 * Math.sqrt(count)));
    const cycle = synthesise(partials, count, size);
    return new Float32Array(size + 1).map((_, at) => scale * cycle[at % size]);
  });
}
