import { refuse } from "@buttertone/core/check";
import { Observable } from "rxjs";
import { getContext, type BaseContext, type Unit } from "tone";
import { toNumber } from "../signal/units.js";
import { checkContext } from "../options/checks.js";
import type { Timed } from "./timed.js";

/**
 * The Transport's steps while it runs: `value` counts them from the Transport's position 0, and
 * `time` is each one's audio time.
 *
 * @param interval - The length of a step, such as `"16n"`.
 * @param context - Default: Tone's current context.
 */
export function fromTransport(interval: Unit.Time, context: BaseContext = getContext()): Observable<Timed<number>> {
  const { transport } = checkContext(context);
  const seconds = toNumber(context, "time", interval);
  if (!(seconds > 0 && seconds < Infinity && transport.toTicks(interval) >= 1)) {
    refuse("interval", interval, 'a time of at least one tick, such as "16n"');
  }
  return new Observable((subscriber) => {
    const ticks = transport.toTicks(interval);
    const step = (time: number) => subscriber.next({ value: Math.round(transport.getTicksAtTime(time) / ticks), time });
    const id = transport.scheduleRepeat(step, interval, 0);
    return () => transport.clear(id);
  });
}
