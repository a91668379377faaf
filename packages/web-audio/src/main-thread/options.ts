import { givenOptions, show } from "@buttertone/core/check";
import { warnOnce } from "./warn.js";

/** Returns an option's value in the form that a node keeps, or throws. */
export type Check<T, Context = unknown> = (name: string, value: unknown, context: Context) => T;
export type Checks<T, Context = unknown> = { [Name in keyof T]-?: Check<T[Name], Context> };

/** A name that is less like the given one than this is no slip of the hand. */
const LEAST_LIKENESS = 0.2;

/** The known name that shares the most pairs of letters with `name`, for its length, if any is like it. */
export function nearest(name: string, known: string[]): string | undefined {
  const given = ` ${name === "cutoff" ? "frequency" : name.toLowerCase()} `;
  const likeness = (other: string) => {
    const padded = ` ${other.toLowerCase()} `;
    return [...padded].filter((_, i) => given.includes(padded.slice(i, i + 2))).length / (padded.length + given.length);
  };
  return known.filter((other) => likeness(other) >= LEAST_LIKENESS).sort((a, b) => likeness(b) - likeness(a))[0];
}

/** A sentence that offers the nearest known name, or else all of them. */
export function adviceFor(name: string, known: string[], what = "options"): string {
  const meant = nearest(name, known);
  return meant ? `Did you mean "${meant}"?` : `The ${what} are ${known.join(", ")}.`;
}

export function warnOfUnknown(name: string, known: string[]): void {
  warnOnce(`the unknown option ${show(name)} is ignored. ${adviceFor(name, known)}`);
}

/**
 * Checks those of a table's options that are given. An unknown one is left out with a warning, since
 * Tone and Web Audio ignore it too. `context` is no option, and is left out quietly.
 *
 * @param prefix - The path of nested options, such as `"filter."`.
 */
export function checkEach<T, Context>(
  checks: Checks<T, Context>,
  given: unknown,
  context: Context,
  prefix = "",
): Partial<T> {
  const known = Object.keys(checks);
  const checked: Partial<T> = {};
  for (const [name, value] of givenOptions(given, known, prefix.slice(0, -1) || undefined)) {
    if (known.includes(name)) {
      checked[name as keyof T] = checks[name as keyof T](prefix + name, value, context);
    } else if (name !== "context") {
      warnOfUnknown(name, known);
    }
  }
  return checked;
}
