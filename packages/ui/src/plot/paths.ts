/** Curves as SVG paths, in a square that is stretched over the plot. Whole numbers are much quicker to write and to parse. */
import { clamp, toDecibels } from "../shared/numbers.js";

export const SIZE = 4000;
/** Tone spaces a response by squares, so it takes this many points to be smooth in the bass. */
export const RESPONSE_LENGTH = 1536;
/** Points that are closer than this are merged. */
const COLUMN = 16;
const SPECTRUM_POINTS = 200;
export const SPECTRUM_FLOOR = -105;
/** The analyser's window reads a full-scale sine this many dB too low. */
const WINDOW_LOSS = 13.6;

/** The gains in dB at the bottom and the top of a plot. */
export interface GainRange {
  min: number;
  max: number;
}

/** From 0 at 20 Hz to 1 at 20 kHz. */
export const across = (hz: number) => Math.log(hz / 20) / Math.log(1000);
/** From 0 at the top to 1 at the bottom. */
export const down = (decibels: number, { min, max }: GainRange) => (max - decibels) / (max - min);

const XS = Array.from({ length: RESPONSE_LENGTH }, (_, i) =>
  Math.round(SIZE * across(20 + 19980 * (i / RESPONSE_LENGTH) ** 2)),
);

/** A little may lie outside, where it is clipped. */
const yOf = (decibels: number, range: GainRange) =>
  Math.round(SIZE * clamp(Number.isNaN(decibels) ? 2 : down(decibels, range), -0.1, 1.1));

/** Closes a line outside the square, so that one path is both the line and the area under it. */
const closed = (points: string, first: number, last: number) =>
  `M-200 ${2 * SIZE}V${first}L${points}${SIZE + 200} ${last}V${2 * SIZE}`;

/** Each column keeps its highest and its lowest point, so that no narrow peak or notch is lost. */
export function responsePath(gains: ArrayLike<number>, range: GainRange): string {
  const y = (i: number) => yOf(toDecibels(gains[i]), range);
  let points = "";
  for (let start = 0, end = 0; start < XS.length; start = end) {
    let [low, high] = [start, start];
    for (; XS[end] < XS[start] + COLUMN; end++) {
      if (gains[end] < gains[low]) low = end;
      if (gains[end] > gains[high]) high = end;
    }
    const [first, last] = [Math.min(low, high), Math.max(low, high)];
    const [from, to] = [y(first), y(last)];
    points += `${XS[first]} ${from} `;
    if (Math.abs(to - from) > 8 * COLUMN) points += `${XS[last]} ${to} `;
  }
  return closed(points, y(0), y(XS.length - 1));
}

/** @param bins - An analyser's levels, from 0 Hz to Nyquist. Each point is the peak of its bins, or lies between two. */
export function spectrumPath(bins: Float32Array, sampleRate: number): string {
  const level = (bin: number) => Math.max(bins[bin] ?? -200, -200);
  const halfStep = 1000 ** (0.5 / SPECTRUM_POINTS);
  const ys = Array.from({ length: SPECTRUM_POINTS + 1 }, (_, i) => {
    const at = (40 * 1000 ** (i / SPECTRUM_POINTS) * bins.length) / sampleRate;
    const below = Math.floor(at);
    let peak = level(below) + (at - below) * (level(below + 1) - level(below));
    for (let bin = Math.ceil(at / halfStep); bin < at * halfStep; bin++) peak = Math.max(peak, level(bin));
    return yOf(peak + WINDOW_LOSS, { min: SPECTRUM_FLOOR, max: 0 });
  });
  return closed(ys.map((y, i) => `${(i * SIZE) / SPECTRUM_POINTS} ${y} `).join(""), ys[0], ys[SPECTRUM_POINTS]);
}
