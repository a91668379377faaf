import type * as Tone from "tone";

/** Far less than a sample, and far more than a rounding error. */
const ROUNDING_SECONDS = 1e-9;
const LATE_GAP_SECONDS = 1e-4;

/**
 * Works around two faults of Tone's Transport. Tone has no hook for either, so its methods are wrapped.
 *
 * - It skips tick 0 when that tick's time rounds to just before the start, and so whatever was started at 0. By the
 *   same rounding it can play a tick twice.
 * - After a stall it hands out times that have passed. Its sources move those to the present, and then refuse to
 *   start twice at one time.
 */
export function steadyTransport(context: Tone.BaseContext): void {
  const { transport } = context;
  const { bpm } = transport;
  const timeOfTick = bpm.getTimeOfTick.bind(bpm);
  let started = NaN;
  let lastTick: number | undefined;
  transport.on("start", (time: number) => ([started, lastTick] = [time, undefined]));
  bpm.getTimeOfTick = (tick) => {
    const time = timeOfTick(tick);
    return Math.abs(time - started) < ROUNDING_SECONDS ? started : time;
  };

  const clock = Reflect.get(transport, "_clock") as Tone.Clock;
  const { callback } = clock;
  let lastLate = -Infinity;
  clock.callback = (time, ticks) => {
    if (ticks === lastTick) return;
    lastTick = ticks;
    const soonest = Math.max(context.currentTime, lastLate);
    const isLate = !context.isOffline && time <= soonest;
    if (isLate) lastLate = soonest + LATE_GAP_SECONDS;
    callback(isLate ? lastLate : time, ticks);
  };
}
