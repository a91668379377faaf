import { FILTER_DEFAULTS, warnOnce } from "@buttertone/web-audio/main-thread";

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
