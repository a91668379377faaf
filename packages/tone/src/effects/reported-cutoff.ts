import type { HostedFilter } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";

/** The audio thread stops reporting once nobody has asked for this long. */
const IDLE_SECONDS = 1;

/**
 * Reads a cutoff that is worked out on the audio thread. The first call asks for reports, and so gives nothing;
 * later calls give the latest one.
 */
export function reportedCutoff(stage: HostedFilter, context: BaseContext): () => number | undefined {
  let unwatch: (() => void) | undefined;
  let cutoff: number | undefined;
  let lastAsked = 0;
  const hear = ({ frequency }: { frequency: number }) => {
    cutoff = frequency;
    if (context.currentTime - lastAsked < IDLE_SECONDS) return;
    unwatch?.();
    unwatch = cutoff = undefined;
  };
  return () => {
    if (context.isOffline || context.state !== "running") return undefined;
    lastAsked = context.currentTime;
    unwatch ??= stage.watch(hear);
    return cutoff;
  };
}
