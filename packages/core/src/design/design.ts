import { refuse } from "../check.js";
import { layOut, refuseUnrealisable, type Layout } from "./layout.js";
import { resolveSpec, type FilterSpec, type ResolvedSpec } from "./spec.js";
import { countSections, ROW, tune, type Tuning } from "./tune.js";
import { isBand, type FilterType } from "./types.js";
import { warp } from "./warp.js";

/**
 * An analog section, with x = s / radius and the design's frequency at s = j.
 * Two poles: (high x² + band x + low) / (x² + damping x + 1). One pole: (high x + low) / (x + 1).
 */
export interface Section {
  poles: 1 | 2;
  radius: number;
  damping: number;
  high: number;
  band: number;
  low: number;
}

/** A designed filter. It is plain data, and survives JSON. */
export interface Design {
  type: FilterType;
  /** Poles of the prototype. */
  order: number;
  /** Cutoff, centre or shelf midpoint, in Hz. */
  frequency: number;
  sampleRate: number;
  /** Second-order sections as in scipy: rows of `[b0, b1, b2, 1, a1, a2]`. */
  sos: number[][];
  /** The analog form of each row of `sos`. Analysis and filtering use this, as it keeps more digits. */
  sections: Section[];
}

/** Past this Q, one rounding of a pole's frequency changes the response by more than 1e-7. */
const SHARPEST_POLE_Q = 1e9;

function bilinear({ poles, radius, damping, high, band, low }: Section, cutoff: number): number[] {
  const g = radius * cutoff;
  const expand = (c2: number, c1: number, c0: number) =>
    poles === 1
      ? [c0 * g + c2, c0 * g - c2, 0]
      : [c0 * g * g + c1 * g + c2, 2 * (c0 * g * g - c2), c0 * g * g - c1 * g + c2];
  const denominator = expand(1, damping, 1);
  return [...expand(high, band, low), ...denominator].map((coefficient) => coefficient / denominator[0]);
}

function isStable(row: number[]): boolean {
  const [a1, a2] = row.slice(4);
  return row.every(Number.isFinite) && Math.abs(a2) < 1 && Math.abs(a1) < 1 + a2;
}

/** The design of a layout at one setting of its controls. Nothing is checked. */
export function realise(layout: Layout, setting: Tuning & { frequency: number; sampleRate: number }): Design {
  const { type, prototype } = layout;
  const { frequency, sampleRate } = setting;
  const count = countSections(layout);
  const rows = new Float64Array(count * ROW);
  tune(layout, { Q: setting.Q, gain: setting.gain }, rows);
  const sections = Array.from({ length: count }, (_, i): Section => {
    const [radius, damping, high, band, low] = rows.subarray(i * ROW);
    return { poles: isBand(type) ? 2 : prototype[i].poles, radius, damping, high, band, low };
  });
  const order = prototype.reduce((sum, { poles }) => sum + poles, 0);
  const cutoff = warp(frequency, sampleRate);
  return { type, order, frequency, sampleRate, sos: sections.map((section) => bilinear(section, cutoff)), sections };
}

/** The layout and design of a spec; refuses one that float64 cannot realise. */
export function realiseSpec(spec: ResolvedSpec): { layout: Layout; design: Design } {
  const layout = layOut(spec);
  const realised = realise(layout, spec);
  const tooSharp = layout.prototype.some(({ damping }) => damping * SHARPEST_POLE_Q < 1);
  if (tooSharp || !realised.sos.every(isStable)) refuseUnrealisable(spec);
  return { layout, design: realised };
}

export function checkDesign(filter: Design): void {
  if (!Array.isArray(filter?.sections)) refuse("design", filter, "a result of design()");
}

/**
 * Designs a digital filter.
 *
 * @throws A RangeError if the spec is invalid, or if float64 cannot realise it.
 * @example
 * ```ts
 * import { design } from "buttertone/core";
 *
 * const lowpass = design({ family: "elliptic", order: 6, frequency: 1000, sampleRate: 48000 });
 * console.log(lowpass.sos);
 * ```
 */
export function design(spec: FilterSpec): Design {
  return realiseSpec(resolveSpec(spec)).design;
}
