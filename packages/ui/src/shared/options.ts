/** Compares and copies what a node's `get` returns. */
import type { EQBand } from "@buttertone/tone";
import { isOptions, valueAt } from "@buttertone/tone/describe";

/** What a node's `get` returns, or a part of that. */
export type Settings = Record<string, unknown>;

/** A node's settings at one time. */
export interface Snapshot {
  settings: Settings;
  /** A ParametricEQ's, so that each can be told again when others have come or gone. */
  bands: readonly EQBand[];
}

/** The keys that lead to each value that differs. A level comes back from a Param with a rounding error. */
export function differences(one: unknown, other: unknown, keys: string[] = []): string[][] {
  if (Object.is(one, other) || (typeof one === "number" && Math.abs(one / Number(other) - 1) < 1e-12)) return [];
  if (!isOptions(one) || !isOptions(other)) return [keys];
  const names = Object.keys({ ...one, ...other });
  const inner = names.flatMap((name) => differences(valueAt(one, [name]), valueAt(other, [name]), [...keys, name]));
  // A list of partials is one value.
  return inner.length > 0 && typeof one[0] === "number" ? [keys] : inner;
}

/** A copy of some options with another value at `keys`. They come back as they are if they have none there, or it is undefined. */
export function withValue<Options>(options: Options, [key, ...rest]: string[], value: unknown): Options {
  if (key === undefined) return (value ?? options) as Options;
  const inner = valueAt(options, [key]);
  if (inner === undefined) return options;
  const change = { [key]: withValue(inner, rest, value) };
  return (Array.isArray(options) ? Object.assign([...options], change) : { ...options, ...change }) as Options;
}
