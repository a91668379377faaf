/** Compares and copies what a node's `get` returns. */
import { isOptions, valueAt } from "@buttertone/tone/describe";

/** What a node's `get` returns, or a part of that. */
export type Settings = Record<string, unknown>;

/** The keys that lead to each value that differs. A level comes back from a Param with a rounding error. */
export function differences(one: unknown, other: unknown, keys: string[] = []): string[][] {
  if (Object.is(one, other) || (typeof one === "number" && Math.abs(one / Number(other) - 1) < 1e-12)) return [];
  if (!isOptions(one) || !isOptions(other)) return [keys];
  const names = Object.keys({ ...one, ...other });
  const inner = names.flatMap((name) => differences(valueAt(one, [name]), valueAt(other, [name]), [...keys, name]));
  // A list of partials is one value.
  return inner.length > 0 && typeof one[0] === "number" ? [keys] : inner;
}

/** A copy of some options in which the value at `keys` is that of `source`, if both have one there. */
export function borrow<Options>(options: Options, source: unknown, [key, ...rest]: string[]): Options {
  if (key === undefined) return source as Options;
  const [own, other] = [options, source].map((each) => valueAt(each, [key]));
  if (own === undefined || other === undefined) return options;
  const change = { [key]: borrow(own, other, rest) };
  return (Array.isArray(options) ? Object.assign([...options], change) : { ...options, ...change }) as Options;
}
