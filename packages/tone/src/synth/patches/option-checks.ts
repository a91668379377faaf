/** Checks a patch's options against their declarations. Each check returns the value in the form that the patch keeps. */
import { givenOptions, refuse, show } from "@buttertone/core/check";
import {
  MAX_FRAMES,
  MAX_PARTIALS,
  UNBOUNDED,
  type Declaration,
  type Fixed,
  type Options,
  type Parameter,
} from "@buttertone/core/patch";
import { adviceFor, nearest } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import * as check from "../../options/checks.js";
import { fromVue } from "../../options/vue.js";
import { CURVE_NAMES } from "../../signal/named-curves.js";
import { checkNotation, followsTempo, unitsOf } from "./notation.js";
import { own, type Declarations } from "./written-patch.js";

/** Of a curve as it is written. It is thinned before it is played. */
const MAX_POINTS = 65536;

/** As `checkChoice`, with the nearest choice for a slip of the hand. */
export function checkAmong<T>(name: string, value: unknown, choices: readonly T[], orElse = ""): T {
  if (choices.includes(value as T)) return value as T;
  const names = choices.filter((choice) => typeof choice === "string") as string[];
  const meant = typeof value === "string" && nearest(value, names);
  const advice = meant ? `. Did you mean "${meant}"?` : "";
  throw new RangeError(`${name} must be one of ${choices.map(show).join(", ")}${orElse}; got ${show(value)}${advice}`);
}

function describeRange(declared: Parameter | Fixed): string {
  const { min, max, unit } = declared;
  const step = declared.is === "fixed" && declared.step;
  const range = min === Number.MIN_VALUE ? `above 0, up to ${max}` : `from ${min} to ${max}`;
  if (step) return `${step === 1 ? "a whole number" : `a multiple of ${step},`} ${range}`;
  if (unit === "Hz") return `a number of Hz ${range}, a note ("C4") or a time ("8n")`;
  return unit === "s" ? `a time ${range} s` : `a number ${range}`;
}

export function checkQuantity(name: string, value: unknown, declared: Parameter | Fixed, context: BaseContext): number {
  const { min, max } = declared;
  // Such a cutoff is off by default. Elsewhere that is written as Infinity, which JSON turns into null.
  if (declared.default === UNBOUNDED && (value === Infinity || value === null)) return UNBOUNDED;
  const step = declared.is === "fixed" && declared.step;
  const accepts = (number: number) => number >= min && number <= max && (!step || number % step === 0);
  const read = check.quantity(unitsOf(declared), describeRange(declared), accepts);
  return read(name, checkNotation(name, value, declared.unit), context);
}

/** A plain copy of an array or a typed array. */
function checkList(name: string, given: unknown, least: number, most: number, what: string): unknown[] {
  const list = (Array.isArray(given) || ArrayBuffer.isView(given) ? fromVue(given) : {}) as ArrayLike<unknown>;
  if (list.length >= least && list.length <= most) return Array.from(list);
  return refuse(name, given, `an array of ${least} to ${most} ${what}`);
}

function checkNumbers(name: string, given: unknown, least: number, most: number, context: BaseContext): number[] {
  const checkLevel = check.between(-UNBOUNDED, UNBOUNDED);
  return checkList(name, given, least, most, "numbers").map((level, i) =>
    typeof level === "number" && Math.abs(level) <= UNBOUNDED ? level : checkLevel(`${name}[${i}]`, level, context),
  );
}

export function checkOption(name: string, value: unknown, declared: Declaration, context: BaseContext): unknown {
  switch (declared.is) {
    case "parameter": {
      const number = checkQuantity(name, value, declared, context);
      return followsTempo(value) ? value : number;
    }
    case "fixed":
      return checkQuantity(name, value, declared, context);
    case "choice":
      return checkAmong(name, value, declared.choices);
    case "partials":
      return checkNumbers(name, value, 0, MAX_PARTIALS, context);
    case "frames":
      return checkList(name, value, 1, MAX_FRAMES, "arrays of partials").map((frame, i) =>
        checkNumbers(`${name}[${i}]`, frame, 0, MAX_PARTIALS, context),
      );
    case "curve":
      return typeof value === "object"
        ? checkNumbers(name, value, 2, MAX_POINTS, context)
        : checkAmong(name, value, CURVE_NAMES, ", or an array of numbers");
  }
}

/** Checks those of a module's options that are given. An unknown one is refused, since the patch would sound wrong without it. */
export function checkDeclared(path: string, given: unknown, declarations: Declarations, context: BaseContext): Options {
  const known = Object.keys(declarations);
  const entries = givenOptions(given, known, path).map(([name, value]) => {
    const declared = own(declarations, name);
    if (!declared) throw new RangeError(`${path} has no option ${show(name)}. ${adviceFor(name, known)}`);
    return [name, checkOption(`${path}.${name}`, value, declared, context)];
  });
  return Object.fromEntries(entries);
}
