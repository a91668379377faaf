/** Tone's notation in a patch. */
import { clamp } from "@buttertone/core/check";
import type { Quantity } from "@buttertone/core/patch";
import type { BaseContext } from "tone";
import type { ControlUnit } from "../../signal/lazy-param.js";
import { toNumber } from "../../signal/units.js";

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

/** A value that has been checked, at the present tempo. */
export function numberOf(value: unknown, declared: Quantity, context: BaseContext): number {
  return clamp(toNumber(context, unitsOf(declared), value), declared);
}
