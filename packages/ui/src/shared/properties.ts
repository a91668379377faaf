/** The kinds of property that the elements have. A framework may give any of them the text of an attribute. */
import { checkChoice, checkNumber, refuse } from "@buttertone/core/check";
import type { CheckedProperty } from "./checked-element.js";
import { unproxied } from "./frameworks.js";

export const text: CheckedProperty = { check: (_, value) => String(value) };

/** Vue writes a false value into an attribute as "false". */
export const flag: CheckedProperty = { check: (_, value) => value === "" || (value !== "false" && Boolean(value)) };

/** Text that spells a number, as that number. */
export const numeric = (value: unknown) =>
  typeof value === "string" && value.trim() !== "" && !Number.isNaN(Number(value)) ? Number(value) : value;

export function number(allowed = "a number", accepts?: (value: number) => boolean): CheckedProperty {
  return { check: (name, value) => checkNumber(name, numeric(value), allowed, accepts) };
}

export function choice(...choices: string[]): CheckedProperty {
  return { check: (name, value) => checkChoice(name, value, choices) };
}

/** An object that has some methods. It is not told by its class, since it may come from another copy of Tone. */
export function objectWith(methods: string[], allowed: string): CheckedProperty {
  const fits = (value: unknown) => methods.every((method) => typeof Reflect.get(Object(value), method) === "function");
  return { attribute: false, check: (name, value) => (fits(value) ? unproxied(value) : refuse(name, value, allowed)) };
}

/** A node or a Param, unless it has been disposed of. */
export function alive<T extends object>(part: T | undefined): T | undefined {
  return part && !("disposed" in part && part.disposed) ? part : undefined;
}

/** What is wrong with a range, if anything. Its ends are set one at a time, so this is shown and not thrown. */
export function rangeProblem(min: number, max: number): string | undefined {
  return min < max ? undefined : `min must be less than max (${max}); got ${min}`;
}
