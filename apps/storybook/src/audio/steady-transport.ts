import type * as Tone from "tone";

const LATE_GAP_SECONDS = 1e-4;

/**
 * After a stall, Tone's Transport hands out times that have passed. Its sources move those to the present, and then
 * refuse to start twice at one time. This gives each late tick a time of its own, just ahead.
 */
export function steadyTransport(context: Tone.BaseContext): void {
  const clock = Reflect.get(context.transport, "_clock") as Tone.Clock;
  const { callback } = clock;
  let lastLate = -Infinity;
  clock.callback = (time, ticks) => {
    const soonest = Math.max(context.currentTime, lastLate);
    const isLate = !context.isOffline && time <= soonest;
    if (isLate) lastLate = soonest + LATE_GAP_SECONDS;
    callback(isLate ? lastLate : time, ticks);
  };
}
