import { checkEach } from "@buttertone/web-audio/main-thread";
import { clamped, type Check } from "../options/checks.js";
import { warnOfDrivenCutoff } from "./driven-cutoff.js";
import { FILTER_CHECKS, type FilterSettings } from "./filter-options.js";

/**
 * The `filter` option of a node that sweeps a Filter inside it.
 *
 * @param cutoffOption - The node's option that takes the place of the filter's `frequency`.
 */
export function innerFilter(cutoffOption: string): Check<Partial<FilterSettings>> {
  return (name, value, context) => {
    const options = checkEach(
      { ...FILTER_CHECKS, frequency: clamped(0, 1e6, "frequency") },
      value,
      context,
      `${name}.`,
    );
    warnOfDrivenCutoff(options.frequency, cutoffOption);
    return options;
  };
}
