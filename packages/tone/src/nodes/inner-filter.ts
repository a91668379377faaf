/** The `filter` option of a node that has a Filter inside. */
import type { Check } from "../options/checks.js";
import { checkEach, readChanges } from "../options/read.js";
import { FILTER_CHECKS, type FilterSettings } from "./filter-options.js";
import type { Filter } from "./filter.js";
import { recipeOf } from "./recipe.js";

export const innerFilter: Check<Partial<FilterSettings>> = (name, value, context) =>
  checkEach(FILTER_CHECKS, value, context, `${name}.`);

/** Throws if `filter.set(changes)` would, so that the outer node can refuse before it changes anything. */
export function checkInnerChanges(filter: Filter, changes: object | undefined): void {
  if (!changes) return;
  recipeOf({ ...filter.get(), ...readChanges(FILTER_CHECKS, filter, changes, "filter.") }, filter.context.sampleRate);
}
