import { refuse } from "../check.js";
import type { ResponseControls } from "./blueprint.js";
import { circuitSections } from "./circuits/layout.js";
import { layOut, refuseUnrealisable, type Layout } from "./layout.js";
import { oversampleFactor } from "./oversample.js";
import { ROW } from "./rows.js";
import type { Section } from "./section.js";
import { resolveSpec, type FilterSpec, type ResolvedSpec } from "./spec.js";
import { countSections, computeCoefficients } from "./coefficients.js";
import { isBand, type FilterType } from "./types.js";
import { warp } from "./warp.js";

/** A designed filter. It is plain data, so you can store it as JSON. */
export interface Design {
  type: FilterType;
  /** The filter's order, which is the number of poles of its lowpass prototype. */
  order: number;
  /** The cutoff, or the centre of a band, or the midpoint of a shelf, in Hz. */
  frequency: number;
  /** The rate at which the filter runs, oversampling included. */
  sampleRate: number;
  /** Second-order sections as in scipy: rows of `[b0, b1, b2, 1, a1, a2]`. */
  sos: number[][];
  /** The analog form of each row of `sos`. Analysis and filtering use this, because it is more precise. */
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

/** The analog sections of a layout at one Q, gain, drive and morph; for a circuit, those that a quiet signal meets. */
export function sectionsOf(layout: Layout, controls: ResponseControls): Section[] {
  const { type, prototype, circuit } = layout;
  if (circuit) return circuitSections(layout, circuit, type, controls);
  const count = countSections(layout);
  const rows = new Float64Array(count * ROW);
  computeCoefficients(layout, controls, rows);
  const allPairs = isBand(type) || (layout.morphs && controls.morph > 0 && controls.morph < 1);
  return Array.from({ length: count }, (_, i): Section => {
    const [radius, damping, high, band, low] = rows.subarray(i * ROW);
    return { poles: allPairs ? 2 : prototype[i].poles, radius, damping, high, band, low };
  });
}

/** The design of a layout's sections at a cutoff. Nothing is checked. */
export function realise(layout: Layout, sections: Section[], frequency: number, sampleRate: number): Design {
  const order = (layout.circuit ? sections : layout.prototype).reduce((sum, { poles }) => sum + poles, 0);
  const sos = sections.map((section) => bilinear(section, warp(frequency, sampleRate)));
  return { type: layout.type, order, frequency, sampleRate, sos, sections };
}

/** The layout and design of a spec; refuses one that float64 cannot realise. */
export function realiseSpec(spec: ResolvedSpec): { layout: Layout; factor: number; design: Design } {
  const layout = layOut(spec);
  const factor = oversampleFactor(spec.oversample, layout.circuit?.oversampling ?? 1, spec.sampleRate);
  const realised = realise(layout, sectionsOf(layout, spec), spec.frequency, factor * spec.sampleRate);
  const tooSharp = layout.prototype.some(({ damping }) => damping * SHARPEST_POLE_Q < 1);
  if (tooSharp || !realised.sos.every(isStable)) refuseUnrealisable(spec);
  return { layout, factor, design: realised };
}

/** A design's linear gain, as a function of the frequency in Hz. Nothing is checked. */
export function magnitudeOf({ sections, frequency, sampleRate }: Design): (hz: number) => number {
  const cutoff = warp(frequency, sampleRate);
  return (hz) => {
    // One tangent, where `warp` takes two sines: a moving curve calls this for every point that it draws.
    const ratio = Math.tan((Math.PI * hz) / (sampleRate * (1 + 1e-12))) / cutoff;
    let product = 1;
    for (const { radius, damping, high, band, low } of sections) {
      const square = (ratio / radius) ** 2;
      product *= Math.sqrt(
        ((low - high * square) ** 2 + band ** 2 * square) / ((1 - square) ** 2 + damping ** 2 * square),
      );
    }
    return product;
  };
}

export function checkDesign(filter: Design): void {
  if (!Array.isArray(filter?.sections)) refuse("design", filter, "a result of design()");
}

/**
 * Designs a digital filter.
 *
 * @throws A RangeError if the spec is invalid, or if the filter is too extreme for float64.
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
