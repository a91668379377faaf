/** Tone's notation in a patch. */
import { clamp, refuse } from "@buttertone/core/check";
import type { Patch, Quantity } from "@buttertone/core/patch";
import type { BaseContext, EnvelopeCurve } from "tone";
import type { ControlUnit } from "../../signal/lazy-param.js";
import { shapeOfCurve } from "../../signal/named-curves.js";
import { toNumber } from "../../signal/units.js";
import { mapOptions, type WrittenPatch } from "./written-patch.js";

const TONE_UNITS: Record<string, ControlUnit | undefined> = {
  Hz: "frequency",
  s: "time",
  cents: "cents",
  dB: "decibels",
};

export const unitsOf = ({ unit = "" }: Quantity): ControlUnit => TONE_UNITS[unit] ?? "number";

/** Whether it is a note length, a number of bars or of ticks, or bars and beats: `"8n."`, `"2m"`, `"96i"` or `"1:2"`. */
export const followsTempo = (value: unknown): value is string =>
  typeof value === "string" && /^\d+[ntmi]\.?$|:/i.test(value);

/** All of Tone's notation that starts with a digit. */
const NOTATION = /^\+?(\d+(n\.?|t|m|i|samples|midi)|[\d.]+(hz|s)|[\d.]+(:[\d.]*)+)$/i;

/** Refuses text of which Tone would read only the digits, so that "20ms" would be 20 s and "2k" would be 2 Hz. */
export function checkNotation(name: string, value: unknown, unit: string | undefined): unknown {
  const rest = typeof value === "string" ? /^\s*\+?[\d.]+(.*)/s.exec(value)?.[1].trim() : undefined;
  const isReadWhole = !rest || !Number.isNaN(Number(value)) || NOTATION.test(String(value));
  if (isReadWhole || rest.toLowerCase() === unit?.toLowerCase()) return value;
  if (unit === "s") refuse(name, value, 'a number of seconds, such as 0.02, or a note length, such as "8n"');
  return unit === "Hz" ? refuse(name, value, 'a number of Hz, such as 2000, a note ("C4") or a time ("8n")') : value;
}

/** A value that has been checked, at the present tempo. */
export function numberOf(value: unknown, declared: Quantity, context: BaseContext): number {
  return clamp(toNumber(context, unitsOf(declared), value), declared);
}

/** A parameter that is written in terms of the tempo, and what it came to. */
export interface TempoValue {
  written: string;
  declared: Quantity;
  number: number;
}

/** A patch as the compiler takes it, and those of its parameters that must be read again when the tempo changes. */
export function readNotation(written: WrittenPatch, context: BaseContext): { patch: Patch; onTempo: TempoValue[] } {
  const onTempo: TempoValue[] = [];
  const patch = mapOptions(written, (value, declared, path) => {
    if (declared.is === "curve")
      return shapeOfCurve(value as EnvelopeCurve, path.endsWith("attackCurve") ? "attackCurve" : "releaseCurve");
    if (declared.is !== "parameter" || typeof value !== "string") return value;
    const number = numberOf(value, declared, context);
    onTempo.push({ written: value, declared, number });
    return number;
  });
  return { patch, onTempo };
}
