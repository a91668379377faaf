import { checkEach } from "@buttertone/web-audio/main-thread";
import type { Check } from "../options/checks.js";
import { FILTER_CHECKS, type FilterSettings } from "./filter-options.js";

/** The `filter` option of a node that has a Filter inside. */
export const innerFilter: Check<Partial<FilterSettings>> = (name, value, context) =>
  checkEach(FILTER_CHECKS, value, context, `${name}.`);
