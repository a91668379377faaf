/** A circuit as the kernel runs it, and as a quiet signal hears it. */
import { OSCILLATING_Q } from "../../constants.js";
import type { Blueprint, CircuitBlueprint, ResponseControls } from "../blueprint.js";
import { bandShare, lowShare } from "../morph.js";
import { BASE_RATE } from "../oversample.js";
import { CIRCUIT_ROW, FEEDBACK, INPUT, OUTPUT } from "../rows.js";
import type { Section } from "../section.js";
import type { FilterType } from "../types.js";
import type { Quadratic } from "./circuit.js";
import { CIRCUITS } from "./index.js";
import { computeCircuitRow } from "./coefficients.js";

export interface CircuitLayout extends CircuitBlueprint {
  name: keyof typeof CIRCUITS;
  /** The factor that it needs at BASE_RATE, which need not be whole. */
  oversampling: number;
}

/** The product of polynomials, each with its highest power first. */
function expand(factors: readonly (readonly number[])[]): number[] {
  return factors.reduce<number[]>(
    (product, factor) =>
      Array.from({ length: product.length + factor.length - 1 }, (_, power) =>
        factor.reduce((sum, coefficient, i) => sum + coefficient * (product[power - i] ?? 0), 0),
      ),
    [1],
  );
}

/** By long division: how much of the loop's input, and of each section's bandpass and lowpass, makes up `zeros`. */
function mixOf(zeros: Quadratic[], poles: Quadratic[]): number[] {
  const remainder = expand(zeros);
  const take = (at: number, divisor: Quadratic[]) => {
    const quotient = remainder[at];
    expand(divisor).forEach((coefficient, i) => (remainder[at + i] -= quotient * coefficient));
    return quotient;
  };
  const mix = [take(0, poles), 0, 0, 0, 0];
  let level = 1;
  poles.forEach(([, , low], i) => {
    const later = poles.slice(i + 1);
    mix[2 * i + 1] = take(2 * i + 1, later) / (level * Math.sqrt(low));
    mix[2 * i + 2] = take(2 * i + 2, later) / (level *= low);
  });
  return mix;
}

/** A type that a circuit lacks is the ladder's. For one that the ladder lacks too, there is no circuit. */
export function layOutCircuit(family: keyof typeof CIRCUITS, type: FilterType, order: number): CircuitLayout | null {
  const name = [family, "ladder" as const].find((candidate) => CIRCUITS[candidate].types.includes(type));
  if (!name) return null;
  const { poles, zeros, critical, cleanRate, knee, clipper, lateMakeUp } = CIRCUITS[name];
  const open = poles(0);
  const [mix, fedBack] = [0, 1].map((feedback) => mixOf(zeros(type, order, feedback), open));
  const sections = [open[0], open[open.length - 1]].flatMap(([, band, low]) => [Math.sqrt(low), band / Math.sqrt(low)]);
  return {
    name,
    order,
    critical,
    oversampling: cleanRate(type, order) / BASE_RATE,
    fixed: [...sections, knee, clipper],
    mix,
    mixSlope: fedBack.map((gain, i) => gain - mix[i]),
    holdsBass: type === "lowpass" && !clipper,
    holdsCentre: type === "bandpass",
    hidesRing: type === "notch",
    lateMakeUp: lateMakeUp(order),
  };
}

/** The ladder's numerator, with as many of its factors morphed as its order has poles. */
function morphedZeros(order: number, morph: number): Quadratic[] {
  const [low, high] = [lowShare(morph), lowShare(1 - morph)];
  return [order - 2, order].map((poles) =>
    poles > 0 ? [high, bandShare(low, high, Math.min(poles, 2)), low] : [1, 2, 1],
  );
}

/** An oscillating circuit has no response to speak of, so it is drawn at the brink. */
export function circuitSections(
  blueprint: Blueprint,
  circuit: CircuitLayout,
  type: FilterType,
  controls: ResponseControls,
): Section[] {
  const row = new Float64Array(CIRCUIT_ROW);
  const { morph } = controls;
  computeCircuitRow(blueprint, { ...controls, Q: Math.min(controls.Q, OSCILLATING_Q - 0.01) }, row);
  const { poles, zeros } = CIRCUITS[circuit.name];
  const numerator =
    blueprint.morphs && morph > 0
      ? morphedZeros(circuit.order, blueprint.mirrored ? 1 - morph : morph)
      : zeros(type, circuit.order, row[FEEDBACK]);
  return poles(row[FEEDBACK]).map(([, sum, product], i) => {
    const [high, band, low] = numerator[i].map((gain) => (i ? gain : gain * row[INPUT] * row[OUTPUT]));
    const radius = Math.sqrt(product);
    return { poles: 2, radius, damping: sum / radius, high, band: band / radius, low: low / product };
  });
}
