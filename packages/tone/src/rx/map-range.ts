import { checkChoice, checkNumber, clamp } from "@buttertone/core/check";
import { map, type Observable } from "rxjs";
import { isTimed, type Timed } from "./timed.js";

/**
 * An operator that maps 0 to 1 onto `from` to `to`. Input outside 0 to 1 is clamped, and a timed
 * value keeps its time.
 *
 * @param curve - `"exponential"` gives equal ratios for equal steps, as a frequency wants. Default `"linear"`.
 */
export function mapRange(
  from: number,
  to: number,
  curve: "linear" | "exponential" = "linear",
): <T extends number | Timed<number>>(source: Observable<T>) => Observable<T extends number ? number : Timed<number>> {
  const linear = checkChoice("curve", curve, ["linear", "exponential"]) === "linear";
  checkNumber("from", from, linear ? "a finite number" : "a finite number other than 0", (n) => linear || n !== 0);
  checkNumber(
    "to",
    to,
    linear ? "a finite number" : `a finite number with the sign of from (${from})`,
    (n) => linear || n / from > 0,
  );
  const scale = (position: number) => {
    const x = Number.isFinite(position) ? clamp(position, { min: 0, max: 1 }) : NaN;
    return linear ? from + (to - from) * x : from * (to / from) ** x;
  };
  const operator = map((event: number | Timed<number>) =>
    isTimed(event) ? { ...event, value: scale(event.value) } : scale(event),
  );
  return operator as ReturnType<typeof mapRange>;
}
