import { refuse } from "../../check.js";
import { polePair, type Prototype, type PrototypeSpec } from "../prototype.js";
import { butterworth } from "./butterworth.js";

/** A Butterworth of half the order, twice: -6.02 dB at 1. */
export function linkwitzRiley({ order }: PrototypeSpec): Prototype {
  if (order % 2) refuse("order", order, "even for linkwitz-riley");
  const half = butterworth({ order: order / 2 });
  return { sections: half.sections.flatMap((section) => (section.poles === 2 ? [section, section] : polePair(1, 2))) };
}
