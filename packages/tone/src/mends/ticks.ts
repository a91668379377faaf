import type { Clock, StateTimeline } from "tone";

/** The insides of what counts a Clock's ticks. */
interface TickSource extends Pick<Clock, "frequency" | "getStateAtTime" | "getTicksAtTime" | "sampleTime"> {
  _state: StateTimeline;
  forEachTickBetween: typeof forEachTickBetween;
}

/** Far less than a sample, and far more than a rounding error. */
const ROUNDING_TICKS = 1e-5;

/**
 * Tone picks the ticks of a pass by comparing their times, so one that lies on the pass's edge can be lost or played
 * twice. The first tick always lies there, and with it whatever was started at 0.
 */
export function mendTicks(clock: Clock): void {
  (Reflect.get(clock, "_tickSource") as TickSource).forEachTickBetween = forEachTickBetween;
}

/** Picks them by counting. One pass's end is the next one's start, so both find the same count there. */
function forEachTickBetween(this: TickSource, start: number, end: number, play: Clock["callback"]): void {
  const { frequency, _state: states } = this;
  let latest = states.get(start);
  const playUntil = (until: number) => {
    if (latest?.state !== "started") return;
    const from = Math.max(start, latest.time);
    const origin = frequency.getTicksAtTime(latest.time);
    const countAt = (time: number) => frequency.getTicksAtTime(time) - origin - ROUNDING_TICKS;
    // A tick's callback may change the tempo, or stop the clock.
    for (let tick = Math.ceil(countAt(from)); tick < countAt(until); tick++) {
      const time = tick ? Math.max(from, timeOfTick(frequency, origin + tick)) : from;
      if (this.getStateAtTime(time) === "started") play(time, Math.round(this.getTicksAtTime(time)));
    }
  };
  states.forEachBetween(start, end, (change) => {
    playUntil(change.time - this.sampleTime);
    latest = change;
  });
  playUntil(end);
}

/** For a tick at the very start of a ramp, Tone may take the wrong root of its equation, which is seconds away. */
function timeOfTick(frequency: Clock["frequency"], tick: number): number {
  const time = frequency.getTimeOfTick(tick);
  return Math.abs(frequency.getTicksAtTime(time) - tick) < 1 ? time : frequency.getTimeOfTick(tick + ROUNDING_TICKS);
}
