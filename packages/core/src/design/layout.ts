import type { Blueprint } from "./blueprint.js";
import { isCircuit } from "./circuits/index.js";
import { layOutCircuit, type CircuitLayout } from "./circuits/layout.js";
import { FAMILIES } from "./families/index.js";
import { atHalfPower, type PrototypeSection } from "./prototype.js";
import { DEFAULT_SHELF_Q, layOutShelf, type ShelfFamily } from "./shelf.js";
import type { ResolvedSpec } from "./spec.js";
import { hasGain, isBand, type FilterType } from "./types.js";

/** A Blueprint as plain data, which crosses to an audio thread that holds none of the prototypes' code. */
export interface Layout extends Blueprint {
  type: FilterType;
  circuit: CircuitLayout | null;
  /** Whether the filter inverts at a cutoff of 0, whatever its polarity: a crossover's allpass must match its highpass. */
  invertsAtZero?: boolean;
}

export type LayoutSpec = Pick<ResolvedSpec, "family" | "type" | "order" | "ripple" | "attenuation" | "halfPower"> &
  Partial<Pick<ResolvedSpec, "shelfQ">>;

const MORPHING: readonly string[] = ["butterworth", "linkwitz-riley", "ladder"];

/** The layout of a prototype that is as plain as it can be. */
export function plainLayout(
  type: FilterType,
  prototype: PrototypeSection[],
  order: number,
  shelfQ = DEFAULT_SHELF_Q,
): Layout {
  return {
    type,
    prototype,
    band: isBand(type),
    boosts: hasGain(type),
    allpass: type === "allpass",
    mirrored: type === "highpass" || type === "highshelf" || type === "notch",
    morphs: false,
    decibelQ: false,
    level: 1,
    polarity: 1,
    resonancePower: -1 / Math.max(1, Math.floor(order / 2)),
    shelfPower: 1 / (2 * order),
    shelfDamping: type.endsWith("shelf") ? DEFAULT_SHELF_Q / shelfQ : 1,
    shelf: null,
    circuit: null,
  };
}

export function refuseUnrealisable(spec: object): never {
  throw new RangeError(
    `float64 cannot realise ${JSON.stringify(spec)}: the filter would be unstable, because its poles round onto the unit circle. Try a lower order, or less extreme options.`,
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
  // The sharpest section runs last, on a signal that the others have already trimmed.
  const prototype = [...sections].sort((a, b) => b.damping - a.damping);
  return {
    ...plainLayout(type, prototype, order, spec.shelfQ),
    level: type === "allpass" ? 1 : level ** (1 / sections.length),
    morphs: MORPHING.includes(spec.family) && (type === "lowpass" || type === "highpass"),
    shelf: hasGain(type) && name !== "butterworth" ? layOutShelf(name as ShelfFamily, order, spec.ripple) : null,
    circuit: isCircuit(spec.family) ? layOutCircuit(spec.family, type, order) : null,
  };
}
