/** Reads a value as people type it. */
import { toNumber } from "@buttertone/tone/describe";
import { getContext, type BaseContext } from "tone";

/** For each unit, what else may follow a number, and what that multiplies it by. */
const SUFFIXES: Record<string, Record<string, number | undefined> | undefined> = {
  Hz: { k: 1000, khz: 1000 },
  s: { ms: 0.001, sec: 1 },
  ms: { s: 1000 },
  cents: { c: 1, ct: 1, st: 100, oct: 1200 },
  "°": { deg: 1, degrees: 1 },
  degrees: { "°": 1, deg: 1 },
  octaves: { oct: 1 },
  "": { "%": 0.01 },
};

/** A note length or a number of bars, such as "8n." or "2m". */
export const isNoteLength = (text: unknown): text is string => /^[1-9]\d*(n\.?|t|m)$/.test(String(text));

/** A value of an option as a number. It may be in Tone's notation, such as "C4" or "8n". */
export function numberIn(unit: string, value: unknown, context?: BaseContext): number {
  if (typeof value === "number") return value;
  return toNumber(context ?? getContext(), unit === "Hz" ? "frequency" : "time", value);
}

/** NaN if it is no value of that unit. */
export function readTyped(typed: string, unit: string, context?: BaseContext): number {
  const text = typed.trim().toLowerCase().replace("−", "-").replace("∞", "inf");
  const isNote = unit === "Hz" && /^[a-g][#b]?-?\d$/.test(text);
  if (isNote || (isNoteLength(text) && (unit === "Hz" || unit === "s"))) return numberIn(unit, text, context);
  // A comma is a decimal point, unless it sets off thousands.
  const plain = text.replace(/^(-?[1-9]\d*),(?=\d{3}(?!\d))/, "$1").replace(",", ".");
  const [, digits, suffix] = /^([+-]?(?:[\d.]+(?:e-?\d+)?|inf))\s*(.*)$/.exec(plain) ?? [];
  const factor = !suffix || suffix === unit.toLowerCase() ? 1 : SUFFIXES[unit]?.[suffix];
  return Number(digits?.replace("inf", "Infinity")) * Number(factor);
}

/** What `readTyped` takes, for a message. */
export function examplesOf(unit: string): string {
  return { Hz: "440, 2k, A4 or 8n", s: "0.5, 20 ms or 8n" }[unit] ?? `a number ${unit && `of ${unit}`}`.trim();
}
