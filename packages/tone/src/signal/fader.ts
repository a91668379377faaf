/** Moves the level of one of Tone's Volume nodes without a click. */
import { Param, type Unit } from "tone";

const FADE_SECONDS = 0.02;

/**
 * The fade ends at `time`, so that the Param has its new value from then on, as after a step. A context with no
 * `lookAhead` leaves no room for it.
 */
export function fadeTo(volume: Param<"decibels">, level: Unit.Decibels, time: number): void {
  const { isOffline, currentTime } = volume.context;
  const start = Math.max(time - FADE_SECONDS, isOffline ? 0 : currentTime);
  if (start < time) volume.cancelAndHoldAtTime(start).linearRampToValueAtTime(level, time);
  else volume.cancelScheduledValues(time).setValueAtTime(level, time);
}

/** Has an assignment to its `value` fade too. */
export function fadeOnAssignment(volume: Param<"decibels">): void {
  Object.defineProperty(volume, "value", {
    get: () => Reflect.get(Param.prototype, "value", volume),
    set: (level: Unit.Decibels) => fadeTo(volume, level, volume.now()),
  });
}
