import { CIRCUITS } from "./circuits/index.js";
import { FAMILIES } from "./families/index.js";

/** The shape of a filter's slope: a linear family, or a circuit that saturates. */
export type Family = keyof typeof FAMILIES | keyof typeof CIRCUITS;

/** The name of every family, the linear ones first, for a menu. */
export const families = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.keys(/* @__PURE__ */ Object.assign({}, FAMILIES, CIRCUITS)),
) as readonly Family[];
