import type { Prototype, PrototypeSpec } from "../prototype.js";
import { bessel } from "./bessel.js";
import { butterworth } from "./butterworth.js";
import { chebyshev1 } from "./chebyshev1.js";
import { chebyshev2 } from "./chebyshev2.js";
import { elliptic } from "./elliptic.js";
import { legendre } from "./legendre.js";
import { linkwitzRiley } from "./linkwitz-riley.js";

interface FamilyEntry {
  prototype(spec: PrototypeSpec): Prototype;
  /** The order is a multiple of this. */
  orderStep: number;
  /** Whether the family's cutoff lies elsewhere than -3.01 dB and `halfPower` moves it there. */
  rescales: boolean;
}

/** The linear families. The types, the nodes, the catalogue, the plots and the tests all read this table. */
export const FAMILIES = {
  butterworth: { prototype: butterworth, orderStep: 1, rescales: false },
  chebyshev1: { prototype: chebyshev1, orderStep: 1, rescales: true },
  chebyshev2: { prototype: chebyshev2, orderStep: 1, rescales: true },
  elliptic: { prototype: elliptic, orderStep: 1, rescales: true },
  bessel: { prototype: bessel, orderStep: 1, rescales: false },
  legendre: { prototype: legendre, orderStep: 1, rescales: false },
  "linkwitz-riley": { prototype: linkwitzRiley, orderStep: 2, rescales: false },
} satisfies Record<string, FamilyEntry>;

export const LINEAR_FAMILIES = /* @__PURE__ */ Object.keys(FAMILIES) as (keyof typeof FAMILIES)[];
