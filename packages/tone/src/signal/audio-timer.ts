import type { BaseContext } from "tone";
import { environmentOf } from "./environment.js";

/** Calls `action` once Tone's `now()` has reached a time, or at once if there is none. */
export function whenDue(context: BaseContext, time: number | undefined, action: () => void): void {
  if (time === undefined || time <= context.now()) action();
  else context.setTimeout(action, time - context.now());
}

/** Calls `action` just after a live context has played up to a time. Tone's own timeouts run a look-ahead early. */
export function whenPlayed(context: BaseContext, time: number, action: () => void): void {
  const { native } = environmentOf(context);
  if (native.state === "closed") return;
  const timer = native.createConstantSource();
  timer.offset.value = 0;
  timer.onended = action;
  timer.connect(native.destination);
  timer.start();
  timer.stop(time);
}
