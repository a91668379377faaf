import { FILTER_DEFAULTS, warnOnce } from "@buttertone/web-audio/main-thread";
import type { LazySignal } from "../signal/lazy-signal.js";
import type { Filter } from "./filter.js";

/**
 * Says once that a value for a cutoff is ignored, because an envelope or a sweep drives it. `get()` reports such
 * a cutoff as 0 or as the default, so those pass in silence.
 *
 * @param option - What does set it.
 */
export function warnOfDrivenCutoff(hz: number | undefined, option: string): void {
  if (!hz || hz === FILTER_DEFAULTS.frequency) return;
  warnOnce(`filter.frequency has no effect here, because the cutoff is swept. Use ${option} to set the cutoff.`);
}

/**
 * Has every later value for a filter's `frequency` answered by that warning.
 *
 * @param estimate - Gives the cutoff while its modulator cannot be read, as before audio has started.
 */
export function markCutoffDriven(filter: Filter, option: string, estimate: () => number): void {
  const { input } = filter.frequency as LazySignal<"frequency">;
  input.estimate = estimate;
  input.onValue = (hz) => warnOfDrivenCutoff(hz, option);
}
