import { givenOptions, show } from "@buttertone/core/check";
import { warnOnce } from "./warn.js";

/** Returns an option's value in the form that a node keeps, or throws. */
export type Check<T, Context = unknown> = (name: string, value: unknown, context: Context) => T;
export type Checks<T, Context = unknown> = { [Name in keyof T]-?: Check<T[Name], Context> };

/** The known name that shares the most pairs of letters with `name`, for its length. */
function nearest(name: string, known: string[]): string {
  const given = ` ${name === "cutoff" ? "frequency" : name.toLowerCase()} `;
  const likeness = (other: string) => {
    const padded = ` ${other.toLowerCase()} `;
    return [...padded].filter((_, i) => given.includes(padded.slice(i, i + 2))).length / (padded.length + given.length);
  };
  return known.reduce((best, other) => (likeness(other) > likeness(best) ? other : best));
}

export function warnOfUnknown(name: string, known: string[]): void {
  warnOnce(`the unknown option ${show(name)} is ignored. Did you mean "${nearest(name, known)}"?`);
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
