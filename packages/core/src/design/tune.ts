/**
 * Layout + Q + gain -> analog sections. This runs every sample while Q or gain moves, so it must
 * not allocate: sections are rows of a Float64Array, and no function here takes or returns a
 * fractional number, which an engine may box.
 */
import { tuneCircuit } from "./circuits/tune.js";
import type { Layout } from "./layout.js";
import { BAND, DAMPING, HIGH, LOW, RADIUS, ROW } from "./rows.js";
import { tuneShelf } from "./shelf.js";
import { hasGain, isBand } from "./types.js";

export interface Tuning {
  Q: number;
  gain: number;
  drive: number;
}

export function countSections({ type, prototype, circuit }: Layout): number {
  if (circuit) return 2;
  return isBand(type) ? prototype.reduce((count, { poles }) => count + poles, 0) : prototype.length;
}

/** s -> 1/s. */
function mirror(rows: Float64Array, at: number): void {
  const high = rows[at + HIGH];
  rows[at + RADIUS] = 1 / rows[at + RADIUS];
  rows[at + HIGH] = rows[at + LOW];
  rows[at + LOW] = high;
}

/**
 * Puts s + 1/s into the quadratic of a row's radius and damping. That makes two quadratics of equal
 * damping and reciprocal radii; the row takes the upper one.
 */
function splitQuadratic(rows: Float64Array, at: number): void {
  const width = rows[at + RADIUS];
  const damping = rows[at + DAMPING];
  const excess = width * width - 4;
  const product = width * width * Math.max(0, 4 - damping * damping);
  const root = Math.sqrt(excess * excess + 4 * product);
  // (radius - 1/radius)², by whichever form of the quadratic formula does not cancel.
  const gap = excess >= 0 ? (root + excess) / 2 : (2 * product) / (root - excess);
  const sum = Math.sqrt(gap + 4);
  rows[at + RADIUS] = (Math.sqrt(gap) + sum) / 2;
  rows[at + DAMPING] = (damping * width) / sum;
}

/** s -> s + 1/s for a pole pair: fills this row and the next. */
function widenPair(rows: Float64Array, at: number): void {
  const next = at + ROW;
  const width = rows[at + RADIUS];
  const high = rows[at + HIGH];
  const band = rows[at + BAND];
  const low = rows[at + LOW];
  splitQuadratic(rows, at);
  const radius = rows[at + RADIUS];
  if (high === 0) {
    rows[at + LOW] = (Math.sqrt(low) * width) / radius;
  } else {
    rows[next + RADIUS] = width * Math.sqrt(low / high);
    rows[next + DAMPING] = band === 0 ? 0 : band / Math.sqrt(low * high);
    splitQuadratic(rows, next);
    const level = Math.sqrt(high);
    rows[at + HIGH] = (level * radius) / rows[next + RADIUS];
    rows[at + BAND] = level * rows[next + DAMPING];
    rows[at + LOW] = (level * rows[next + RADIUS]) / radius;
  }
  for (let field = 0; field < ROW; field++) rows[next + field] = rows[at + field];
  mirror(rows, next);
}

/** s -> s + 1/s for a real pole, which becomes a pair on the unit circle. */
function widenPole(rows: Float64Array, at: number): void {
  rows[at + DAMPING] = rows[at + RADIUS];
  rows[at + BAND] = rows[at + LOW] * rows[at + RADIUS];
  rows[at + LOW] = rows[at + HIGH];
  rows[at + RADIUS] = 1;
}

/** Writes a row for each section of the prototype, as a lowpass, an allpass or a Butterworth low shelf. */
function tunePrototype(layout: Layout, tuning: Tuning, rows: Float64Array): void {
  const { type, prototype, level } = layout;
  const shelf = hasGain(type);
  const lift = shelf ? Math.exp(tuning.gain * (Math.LN10 / 20) * layout.shelfPower) : 1;
  let resonance = 1;
  if (!isBand(type) && !shelf) {
    const logQ = layout.decibelQ ? tuning.Q * (Math.LN10 / 20) : Math.log(tuning.Q);
    resonance = Math.exp(logQ * layout.resonancePower);
  }

  for (let i = 0, at = 0; i < prototype.length; i++, at += ROW) {
    const section = prototype[i];
    const pair = section.poles === 2;
    const damping = pair ? section.damping * resonance : 2;
    let high: number;
    let middle = 0;
    let low = level;
    if (shelf) {
      high = 1;
      middle = damping * lift * lift;
      low = pair ? lift * lift * lift * lift : lift * lift;
    } else if (type === "allpass") {
      high = pair ? 1 : -1;
      middle = -damping;
    } else {
      const ratio = section.radius * section.inverseZero;
      high = level * ratio * ratio;
    }
    rows[at + RADIUS] = section.radius / lift;
    rows[at + DAMPING] = damping;
    rows[at + HIGH] = high;
    rows[at + BAND] = pair ? middle : high + low;
    rows[at + LOW] = low;
  }
}

/** Writes the layout's rows, for a cutoff of 1. `rows` has exactly their length. */
export function tune(layout: Layout, tuning: Tuning, rows: Float64Array): void {
  if (layout.circuit) return tuneCircuit(layout.circuit, tuning, rows);
  if (layout.shelf) tuneShelf(layout.shelf, tuning, rows);
  else tunePrototype(layout, tuning, rows);

  const { type, prototype } = layout;
  const mirrored = type === "highpass" || type === "highshelf" || type === "notch";
  const band = isBand(type);
  // Backwards, because a band spreads the rows out.
  for (let i = prototype.length - 1, at = rows.length; i >= 0; i--) {
    const pair = prototype[i].poles === 2;
    if (mirrored) mirror(rows, i * ROW);
    if (!band) continue;
    at -= pair ? 2 * ROW : ROW;
    for (let field = 0; field < ROW; field++) rows[at + field] = rows[i * ROW + field];
    rows[at + RADIUS] /= tuning.Q;
    if (pair) widenPair(rows, at);
    else widenPole(rows, at);
  }
  if (layout.polarity < 0) {
    for (let field = HIGH; field <= LOW; field++) rows[field] *= -1;
  }
}
