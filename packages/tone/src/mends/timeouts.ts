import type { BaseContext } from "tone";

interface Timeout {
  callback(): void;
}

/** The insides of a context's list of timeouts and intervals. */
interface Timeouts {
  _timeline: Timeout[];
  remove(timeout: Timeout): void;
}

/**
 * Tone 15.5 looks for a timeout by its time, and misses it if two others follow it by only a rounding error. It then
 * runs twice, or runs although it was cleared.
 */
export function mendTimeouts(context: BaseContext): void {
  const timeouts: Timeouts = Reflect.get(context, "_timeouts");
  timeouts.remove = (timeout) => {
    const index = timeouts._timeline.indexOf(timeout);
    if (index >= 0) timeouts._timeline.splice(index, 1);
    // Those that are due run from a copy of the list, so one that another has just cleared is still called.
    timeout.callback = () => undefined;
  };
}
