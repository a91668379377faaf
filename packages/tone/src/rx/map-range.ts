import { checkChoice, checkNumber, clamp, refuse } from "@buttertone/core/check";
import { map, type Observable } from "rxjs";
import { isTimed, type Timed } from "./timed.js";

/**
 * An operator that maps 0 to 1 onto `from` to `to`. Input outside 0 to 1 is clamped, and a timed value keeps its time.
 *
 * @param curve - `"exponential"` gives equal ratios for equal steps, which suits a frequency. Default `"linear"`.
 * @param input - The input range to use instead of 0 to 1, such as `[-1, 1]` for a pitch wheel.
 */
export function mapRange(
  from: number,
  to: number,
  curve: "linear" | "exponential" = "linear",
  input: readonly [number, number] = [0, 1],
): <T extends number | Timed<number>>(source: Observable<T>) => Observable<T extends number ? number : Timed<number>> {
  const linear = checkChoice("curve", curve, ["linear", "exponential"]) === "linear";
  checkNumber("from", from, linear ? "a finite number" : "a finite number other than 0", (n) => linear || n !== 0);
  checkNumber(
    "to",
    to,
    linear ? "a finite number" : `a finite number with the sign of from (${from})`,
    (n) => linear || n / from > 0,
  );
  const [low, high] = Array.isArray(input) ? input : [NaN, NaN];
  if (!(Number.isFinite(low) && Number.isFinite(high) && low !== high)) {
    refuse("input", input, "two different finite numbers, such as [-1, 1]");
  }
  const scale = (position: number) => {
    const x = Number.isFinite(position) ? clamp((position - low) / (high - low), { min: 0, max: 1 }) : NaN;
    return linear ? from + (to - from) * x : from * (to / from) ** x;
  };
  const operator = map((event: number | Timed<number>) =>
    isTimed(event) ? { ...event, value: scale(event.value) } : scale(event),
  );
  return operator as ReturnType<typeof mapRange>;
}
