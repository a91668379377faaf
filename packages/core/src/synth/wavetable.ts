import { MAX_PARTIALS } from "../constants.js";

/**
 * One cycle of a wave, with fewer and fewer of its partials, so that no note has any above Nyquist.
 * Each table ends with its first sample again.
 */
export type Wavetable = Float32Array[];

/** How many partials each table has: three tables to an octave, after the empty one. */
const PARTIALS = /* @__PURE__ */ Array.from(
  /* @__PURE__ */ new Set(/* @__PURE__ */ Array.from({ length: 32 }, (_, i) => Math.floor(2 ** ((i - 1) / 3) + 1e-9))),
);

/** By the number of partials that fit below Nyquist, the fullest table that may be played. */
export const TABLE_FOR = /* @__PURE__ */ (() =>
  Uint8Array.from({ length: MAX_PARTIALS + 1 }, (_, fit) => PARTIALS.filter((count) => count <= fit).length - 1))();

/** The amplitude of the nth sine in each of Web Audio's waves. */
export const PARTIAL_LEVELS: Record<string, (n: number) => number> = {
  sine: (n) => Number(n === 1),
  sawtooth: (n) => (n % 2 ? 2 : -2) / (Math.PI * n),
  square: (n) => (n % 2 ? 4 : 0) / (Math.PI * n),
  triangle: (n) => (n % 2 ? (n % 4 === 1 ? 8 : -8) : 0) / (Math.PI * n) ** 2,
};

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
  const peak = synthesise(partials, highest, 4096).reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
  const scale = normalised && peak > 0 ? 1 / peak : 1;
  let table: Float32Array;
  return PARTIALS.map((limit, i) => {
    if (i > 0 && PARTIALS[i - 1] >= highest) return table;
    const count = Math.min(limit, highest);
    // Linear interpolation leaves images of a partial at the square of its share of the table's length.
    // A sawtooth's are then under -100 dB.
    const size = Math.max(1024, 2 ** Math.ceil(Math.log2(400 * Math.sqrt(count))));
    const cycle = synthesise(partials, count, size);
    return (table = new Float32Array(size + 1).map((_, at) => scale * cycle[at % size]));
  });
}
