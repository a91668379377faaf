import { FAMILIES } from "./families/index.js";
import { atHalfPower, type PrototypeSection } from "./prototype.js";
import type { ResolvedSpec } from "./spec.js";
import type { FilterType } from "./types.js";

/**
 * The part of a filter that stays put while it runs: all but frequency, Q and gain. It is plain
 * data, so it crosses to an audio thread that holds none of the families' code.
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
}

export type LayoutSpec = Pick<ResolvedSpec, "family" | "type" | "order" | "ripple" | "attenuation" | "halfPower">;

export function refuseUnrealisable(spec: object): never {
  throw new RangeError(
    `float64 cannot realise ${JSON.stringify(spec)}: its poles round onto the unit circle. ` +
      "Lower the order, Q, gain or ripple, ease the attenuation, or move frequency away from 0 and Nyquist.",
  );
}

export function layOut(spec: LayoutSpec): Layout {
  const family = FAMILIES[spec.family];
  const natural = family.prototype(spec);
  const { sections, level = 1 } = spec.halfPower && family.rescales ? atHalfPower(natural) : natural;
  const sound = ({ radius, damping }: PrototypeSection) => radius > 1e-30 && radius < 1e30 && damping > 0;
  if (!sections.every(sound)) refuseUnrealisable(spec);
  return {
    type: spec.type,
    // The sharpest section runs last, on a signal that the others have already trimmed.
    prototype: [...sections].sort((a, b) => b.damping - a.damping),
    level: spec.type === "allpass" ? 1 : level ** (1 / sections.length),
    polarity: 1,
    resonancePower: -1 / Math.max(1, Math.floor(spec.order / 2)),
    shelfPower: 1 / (2 * spec.order),
    decibelQ: false,
  };
}
