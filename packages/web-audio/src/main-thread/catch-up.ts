import type { SynthEvent } from "@buttertone/core/synth";

/** A processor that has just been made is sure to have its events by then. */
const LEAD_SECONDS = 0.05;
/** How many times as fast as it was written a late score is played. */
const PACE = 2;

/**
 * For a synth that had nothing to play its first notes in time. Returns the function that puts each event off, so that
 * those notes are played from now on, in their order and faster, until they have caught up with the clock.
 */
export function catchUp(waiting: SynthEvent[], now: number): ((event: SynthEvent) => SynthEvent) | undefined {
  const first = waiting.reduce((least, { kind, time }) => (kind === "attack" ? Math.min(least, time) : least), now);
  if (first === now) return undefined;
  const putOff = (time: number) => Math.max(time, now + LEAD_SECONDS + (time - first) / PACE);
  return (event) => ({
    ...event,
    time: putOff(event.time),
    ...("asked" in event && event.asked !== undefined && { asked: putOff(event.asked) }),
    ...("order" in event && event.order !== undefined && { order: putOff(event.order) }),
  });
}
