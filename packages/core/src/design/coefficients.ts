/**
 * Blueprint + ResponseControls -> analog sections. This runs on the audio thread while a control moves, so it must not
 * allocate: sections are rows of a Float64Array, and no function here takes or returns a fractional number,
 * which an engine may box.
 */
import type { Blueprint, ResponseControls } from "./blueprint.js";
import { computeCircuitRow } from "./circuits/coefficients.js";
import { bandShare, lowShare } from "./morph.js";
import { BAND, DAMPING, HIGH, LOW, RADIUS, ROW } from "./rows.js";
import { computeShelfRows } from "./shelf-coefficients.js";

export function countSections({ band, prototype, circuit }: Blueprint): number {
  if (circuit) return 2;
  return band ? prototype.reduce((count, { poles }) => count + poles, 0) : prototype.length;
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
function computePrototypeRows(blueprint: Blueprint, controls: ResponseControls, rows: Float64Array): void {
  const { prototype, level } = blueprint;
  let lift = 1;
  let resonance = 1;
  if (blueprint.boosts) {
    lift = Math.exp(controls.gain * (Math.LN10 / 20) * blueprint.shelfPower);
    resonance = blueprint.shelfDamping;
  } else if (!blueprint.band) {
    const logQ = blueprint.decibelQ ? controls.Q * (Math.LN10 / 20) : Math.log(controls.Q);
    resonance = Math.exp(logQ * blueprint.resonancePower);
  }

  for (let i = 0, at = 0; i < prototype.length; i++, at += ROW) {
    const section = prototype[i];
    const pair = section.poles === 2;
    const damping = pair ? section.damping * resonance : 2;
    const ratio = section.radius * section.inverseZero;
    let high = level * ratio * ratio;
    let low = level;
    let band = pair ? 0 : high + low;
    if (blueprint.boosts) {
      high = 1;
      low = pair ? lift * lift * lift * lift : lift * lift;
      band = pair ? damping * lift * lift : high + low;
    } else if (blueprint.allpass) {
      high = pair ? 1 : -1;
      band = pair ? -damping : 0;
    } else if (blueprint.morphs && controls.morph > 0) {
      high = lowShare(1 - controls.morph);
      low = lowShare(controls.morph);
      band = bandShare(low, high, section.poles);
    }
    rows[at + RADIUS] = section.radius / lift;
    rows[at + DAMPING] = damping;
    rows[at + HIGH] = high;
    rows[at + BAND] = band;
    rows[at + LOW] = low;
  }
}

/** Writes the blueprint's rows, for a cutoff of 1. `rows` has exactly their length. */
export function computeCoefficients(blueprint: Blueprint, controls: ResponseControls, rows: Float64Array): void {
  if (blueprint.circuit) return computeCircuitRow(blueprint, controls, rows);
  if (blueprint.shelf) computeShelfRows(blueprint.shelf, controls, rows);
  else computePrototypeRows(blueprint, controls, rows);

  const { prototype } = blueprint;
  // Backwards, because a band spreads the rows out.
  for (let i = prototype.length - 1, at = rows.length; i >= 0; i--) {
    const pair = prototype[i].poles === 2;
    if (blueprint.mirrored) mirror(rows, i * ROW);
    if (!blueprint.band) continue;
    at -= pair ? 2 * ROW : ROW;
    for (let field = 0; field < ROW; field++) rows[at + field] = rows[i * ROW + field];
    rows[at + RADIUS] /= controls.Q;
    if (pair) widenPair(rows, at);
    else widenPole(rows, at);
  }
  for (let field = HIGH; field <= LOW; field++) rows[field] *= blueprint.polarity;
}
