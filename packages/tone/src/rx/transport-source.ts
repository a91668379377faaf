import { refuse } from "@buttertone/core/check";
import { Observable } from "rxjs";
import { getContext, TicksClass, type BaseContext, type Unit } from "tone";
import { toNumber } from "../signal/units.js";
import { checkContext } from "../options/checks.js";
import type { Timed } from "./timed.js";

/** Ticks go through seconds inside Tone, and must not come back just under a whole number. */
const ROUNDING = 1e-6;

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
    let ids: number[] = [];
    const clear = () => ids.forEach((id) => transport.clear(id));
    // Each step is scheduled with its count, as swing moves a step's time away from its tick.
    // The one after it is there in case a seek passes over the first.
    const scheduleFrom = (first: number) => {
      clear();
      ids = [first, first + 1].map((value) => {
        const step = (time: number) => {
          scheduleFrom(value + 1);
          subscriber.next({ value, time });
        };
        return transport.scheduleOnce(step, new TicksClass(context, value * ticks + ROUNDING).toSeconds());
      });
    };
    const locate = (time: number) => {
      const tick = Math.ceil(transport.getTicksAtTime(time) - 1000 * ROUNDING);
      scheduleFrom(Math.max(0, Math.ceil(tick / ticks - ROUNDING)));
    };
    locate(context.now());
    transport.on("start", locate).on("loopStart", locate);
    return () => {
      transport.off("start", locate).off("loopStart", locate);
      clear();
    };
  });
}
