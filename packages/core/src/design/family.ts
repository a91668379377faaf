import { CIRCUITS } from "./circuits/index.js";
import { FAMILIES } from "./families/index.js";

/**
 * The character of a filter, such as `"butterworth"`, or an analog-style circuit that saturates, such as `"ladder"`.
 */
export type Family = keyof typeof FAMILIES | keyof typeof CIRCUITS;

/** The name of every family, for use in a menu. The analog-style circuits come last. */
export const families = /* @__PURE__ */ Object.freeze(
  /* @__PURE__ */ Object.keys(/* @__PURE__ */ Object.assign({}, FAMILIES, CIRCUITS)),
) as readonly Family[];
