import { isCircuit } from "./circuits/index.js";
import { layOutCircuit } from "./circuits/layout.js";
import type { CircuitLayout } from "./circuits/tune.js";
import { FAMILIES } from "./families/index.js";
import { atHalfPower, type PrototypeSection } from "./prototype.js";
import { layOutShelf, type ShelfFamily, type ShelfLayout } from "./shelf.js";
import type { ResolvedSpec } from "./spec.js";
import { hasGain, type FilterType } from "./types.js";

/**
 * The part of a filter that stays put while it runs: all but frequency, Q, gain and drive. It is
 * plain data, so it crosses to an audio thread that holds none of the prototypes' code.
 */
export interface Layout {
  type: FilterType;
  prototype: PrototypeSection[];
  /** Gain of each prototype section. */
  level: number;
  polarity: 1 | -1;
  /** Resonance multiplies each pole pair's damping by Q to this power. */
  resonancePower: number;
  /** A shelf's zeros lie at the linear gain to this power, and its poles at the inverse. */
  shelfPower: number;
  /** Whether Q is given in decibels, as in a Web Audio lowpass or highpass. */
  decibelQ: boolean;
  /** Whether the filter inverts at a cutoff of 0, whatever its polarity: a crossover's allpass must match its highpass. */
  invertsAtZero?: boolean;
  /** Takes the place of the prototype's poles in a shelf that ripples. */
  shelf?: ShelfLayout;
  /** Takes the place of all the above but `type`. */
  circuit?: CircuitLayout;
}

export type LayoutSpec = Pick<ResolvedSpec, "family" | "type" | "order" | "ripple" | "attenuation" | "halfPower">;

export function refuseUnrealisable(spec: object): never {
  throw new RangeError(
    `float64 cannot realise ${JSON.stringify(spec)}: its poles round onto the unit circle. Ease the order, ripple or another of those.`,
  );
}

export function layOut(spec: LayoutSpec): Layout {
  const { type, order } = spec;
  const name = isCircuit(spec.family) ? "butterworth" : spec.family;
  const family = FAMILIES[hasGain(type) ? "butterworth" : name];
  const natural = family.prototype(spec);
  const { sections, level = 1 } = spec.halfPower && family.rescales ? atHalfPower(natural) : natural;
  const sound = ({ radius, damping }: PrototypeSection) => radius > 1e-30 && radius < 1e30 && damping > 0;
  if (!sections.every(sound)) refuseUnrealisable(spec);
  return {
    type,
    // The sharpest section runs last, on a signal that the others have already trimmed.
    prototype: [...sections].sort((a, b) => b.damping - a.damping),
    level: type === "allpass" ? 1 : level ** (1 / sections.length),
    polarity: 1,
    resonancePower: -1 / Math.max(1, Math.floor(order / 2)),
    shelfPower: 1 / (2 * order),
    decibelQ: false,
    shelf: hasGain(type) && name !== "butterworth" ? layOutShelf(name as ShelfFamily, order, spec.ripple) : undefined,
    circuit: isCircuit(spec.family) ? layOutCircuit(spec.family, type, order) : undefined,
  };
}

export interface EndGain {
  /** The gain is this, times the shelf's linear gain to `power`. */
  level: number;
  power: number;
}

/** What the Web Audio spec makes of a filter whose cutoff is Nyquist, or else 0: a plain gain. */
export function endGain(layout: Layout, nyquist: boolean): EndGain {
  const { type, prototype, polarity } = layout;
  const shut = type === "bandpass" || type === (nyquist ? "highpass" : "lowpass");
  const shelved = type === (nyquist ? "lowshelf" : "highshelf");
  return {
    level: shut ? 0 : layout.invertsAtZero && !nyquist ? -1 : polarity,
    power: shelved ? 2 * layout.shelfPower * prototype.reduce((order, { poles }) => order + poles, 0) : 0,
  };
}
