import type { BaseContext } from "tone";

/** The audio thread stops reporting once nobody has asked for this long. */
const IDLE_SECONDS = 1;

/**
 * Reads what the audio thread reports, and has it report only while that is read. The first call asks for reports, and
 * so gives nothing; later calls give the latest one.
 *
 * @param watch - Starts the reports, and returns the function that stops them.
 */
export function whileAsked<Report>(
  context: BaseContext,
  watch: (listener: (report: Report) => void) => () => void,
): () => Report | undefined {
  let unwatch: (() => void) | undefined;
  let latest: Report | undefined;
  let lastAsked = 0;
  const hear = (report: Report) => {
    latest = report;
    if (context.currentTime - lastAsked < IDLE_SECONDS) return;
    unwatch?.();
    unwatch = latest = undefined;
  };
  return () => {
    if (context.isOffline || context.state !== "running") return undefined;
    lastAsked = context.currentTime;
    unwatch ??= watch(hear);
    return latest;
  };
}
