/**
 * A wave's tables. Each is one cycle with only the first so many partials, so that no note need have any above Nyquist.
 * They lie in one block of 32-bit words, which dsp/modules/parts/wave.ts reads:
 *
 * - the length of the index, and a spare word;
 * - the index: by the number of partials that fit below Nyquist, the offset in bytes of the first cycle of the fullest
 *   table that may be played;
 * - each table, after its size. It has a cycle for each frame, with the samples around it that interpolation needs.
 */
import { MAX_PARTIALS, SPLINE_MARGIN } from "../constants.js";

export interface Spectrum {
  /** The levels of the partials of each frame. */
  frames: readonly (readonly number[])[];
  /** Whether each frame peaks at 1, as a PeriodicWave does. */
  normalised: boolean;
  /** Whether it is read along a cubic B-spline. That is slower than along straight lines, and needs far smaller tables. */
  spline: boolean;
}

interface Table {
  partials: number;
  /** The samples in a cycle: a power of two. */
  size: number;
  /** In words, from the start of the block. */
  start: number;
}

const LARGEST_SIZE = 65536;
const INDEX_START = 2;

const powerOfTwoFrom = (least: number) => 2 ** Math.ceil(Math.log2(least));

/** By the number of a partial, its highest level in any frame against that frame's fundamental. It ends at the last that sounds. */
function loudestOf({ frames }: Spectrum): Float64Array {
  const loudest = new Float64Array(MAX_PARTIALS + 1);
  let highest = 0;
  for (const levels of frames) {
    const count = Math.min(levels.length, MAX_PARTIALS);
    // A wave may have no fundamental to speak of.
    let reference = Math.abs(levels[0]);
    for (let i = 0; i < count; i++) reference = Math.max(reference, Math.abs(levels[i]) / 8);
    for (let n = 1; n <= count; n++) {
      if (levels[n - 1] === 0) continue;
      loudest[n] = Math.max(loudest[n], Math.abs(levels[n - 1]) / reference);
      highest = Math.max(highest, n);
    }
  }
  return loudest.subarray(0, highest + 1);
}

/**
 * Three tables to an octave, after the empty one. Interpolation leaves images of partial n, at (n / (size - n))² of its
 * level along lines and at the square of that along a spline. The sizes keep those under -100 and -94 dB.
 */
function layOut(spectrum: Spectrum): { tables: Table[]; words: number } {
  const { frames, spline } = spectrum;
  const loudest = loudestOf(spectrum);
  const highest = loudest.length - 1;
  const tables: Table[] = [];
  let words = INDEX_START + highest + 1;
  for (let step = -1, n = 0, worst = 0; n <= highest; step++) {
    const partials = Math.min(Math.floor(2 ** (step / 3) + 1e-9), highest);
    if (partials < n) continue;
    for (; n <= partials; n++) worst = Math.max(worst, loudest[n] * n * n * (spline ? n * n : 1));
    const least = spline
      ? Math.min(partials + 17 * worst ** 0.25, Math.max(16 * partials, 8192))
      : Math.max(400 * Math.sqrt(worst), 1024);
    const size = Math.min(powerOfTwoFrom(Math.max(least, 4 * partials, 64)), LARGEST_SIZE);
    tables.push({ partials, size, start: words + 1 });
    words += 1 + frames.length * (size + SPLINE_MARGIN);
  }
  return { tables, words };
}

export function bytesOf(spectrum: Spectrum): number {
  return 4 * layOut(spectrum).words;
}

/** Makes a function that sums the first `count` sines at `size` points, by an inverse FFT. Its result lasts until its next call. */
function synthesiser(size: number): (levels: ArrayLike<number>, count: number) => Float64Array {
  const [re, im, cos, sin] = [0, 0, 0, 0].map(() => new Float64Array(size));
  const reversed = new Int32Array(size);
  for (let k = 0; k < size / 2; k++) {
    cos[k] = Math.cos((2 * Math.PI * k) / size);
    sin[k] = Math.sin((2 * Math.PI * k) / size);
    reversed[k] = (reversed[k >> 1] >> 1) + (k & 1) * (size >> 1);
  }
  return (levels, count) => {
    // The partials are few, so the first stages would only make this many copies of each.
    const copies = (size / powerOfTwoFrom(count + 1)) | 0;
    re.fill(0);
    im.fill(0);
    for (let n = 1; n <= count; n++) re.fill(levels[n - 1] ?? 0, reversed[n], reversed[n] + copies);
    for (let half = copies; half < size; half *= 2) {
      const turn = (size / half) >> 1;
      for (let first = 0; first < size; first += 2 * half) {
        for (let a = first, b = first + half, k = 0; a < first + half; a++, b++, k += turn) {
          const turnedRe = re[b] * cos[k] - im[b] * sin[k];
          const turnedIm = re[b] * sin[k] + im[b] * cos[k];
          re[b] = re[a] - turnedRe;
          im[b] = im[a] - turnedIm;
          re[a] += turnedRe;
          im[a] += turnedIm;
        }
      }
    }
    return im;
  };
}

/** Each frame's highest sample. A sum of sines is odd, so its lowest is as far from 0. */
function peaksOf({ frames }: Spectrum, partials: number): number[] {
  const synthesise = synthesiser(Math.max(4096, powerOfTwoFrom(4 * partials)));
  return frames.map((levels) => synthesise(levels, partials).reduce((most, sample) => Math.max(most, sample)));
}

export function buildTables(spectrum: Spectrum): Float32Array {
  const { frames, normalised, spline } = spectrum;
  const { tables, words } = layOut(spectrum);
  const highest = tables[tables.length - 1].partials;
  const peaks = normalised ? peaksOf(spectrum, highest) : [];
  const samples = new Float32Array(words);
  const integers = new Int32Array(samples.buffer);
  integers[0] = highest + 1;
  for (const { partials, size, start } of tables) {
    integers.fill(4 * (start + 1), INDEX_START + partials, INDEX_START + highest + 1);
    integers[start - 1] = size;
    const synthesise = synthesiser(size);
    // A B-spline is a lowpass, which these make up for.
    const boosts = Array.from({ length: partials }, (_, i) => {
      const angle = (Math.PI * (i + 1)) / size;
      return spline ? (angle / Math.sin(angle)) ** 4 : 1;
    });
    frames.forEach((levels, frame) => {
      const peak = peaks[frame] || 1;
      const cycle = synthesise(
        boosts.map((boost, i) => (boost * (levels[i] ?? 0)) / peak),
        partials,
      );
      // Each starts with its last sample, and ends with its first two.
      const at = start + frame * (size + SPLINE_MARGIN);
      samples[at] = cycle[size - 1];
      samples.set(cycle, at + 1);
      samples.set(cycle.subarray(0, 2), at + 1 + size);
    });
  }
  return samples;
}
