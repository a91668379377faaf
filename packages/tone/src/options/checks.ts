/** Checks for the options of nodes. Each returns the value in the form that the node keeps. */
import { checkNumber, clamp, refuse } from "@buttertone/core/check";
import { checkChannels, type Channels, type Check as CheckIn } from "@buttertone/web-audio/main-thread";
import type { BaseContext, Unit } from "tone";
import { FLOAT32_MAX } from "../signal/forwarding-param.js";
import { toNumber } from "../signal/units.js";
import { fromVue } from "./vue.js";

export type Check<T> = CheckIn<T, BaseContext>;

export function checkContext(value: unknown): BaseContext {
  const context = value as Partial<BaseContext> | null;
  if (typeof context?.createAudioWorkletNode !== "function") {
    refuse("context", value, "a Tone context; wrap a native one with new Tone.Context(audioContext)");
  }
  return fromVue(value as BaseContext);
}

/** A number in one of Tone's units, which may come as text. */
export function quantity(units: Unit.UnitName, allowed: string, accepts?: (value: number) => boolean): Check<number> {
  return (name, value, context) => {
    const number = toNumber(context, units, value);
    return Math.abs(number) <= FLOAT32_MAX && (accepts?.(number) ?? true) ? number : refuse(name, value, allowed);
  };
}

export const frequency = /* @__PURE__ */ quantity(
  "frequency",
  'a number of Hz from 0 up, a note ("C4") or a time ("8n")',
  (hz) => hz >= 0,
);
/** For a plain property, which Tone keeps as it was written. */
export const writtenFrequency: Check<Unit.Frequency> = (name, value, context) => {
  const hz = frequency(name, value, context);
  return typeof value === "string" && value ? value : hz;
};
export const seconds = /* @__PURE__ */ quantity("time", "a time from 0 up", (time) => time >= 0);
export const finite = /* @__PURE__ */ quantity("number", "a finite number");
export const notNegative = /* @__PURE__ */ quantity("number", "a finite number from 0 up", (n) => n >= 0);

export function between(min: number, max: number): Check<number> {
  return quantity("number", `a number from ${min} to ${max}`, (n) => n >= min && n <= max);
}

/** For an option that Tone takes at any size. */
export function clamped(min: number, max: number, units: Unit.UnitName = "number"): Check<number> {
  const allowed = units === "frequency" ? 'a number of Hz, a note ("C4") or a time ("8n")' : "a number";
  return (name, value, context) => {
    const number = toNumber(context, units, value);
    return Number.isNaN(number) ? refuse(name, value, allowed) : clamp(number, { min, max });
  };
}

export const channels: Check<Channels> = (name, value) => checkChannels(name, value);

/** A level in dB. JSON turns -Infinity into null, so null is silence too. */
export const level: Check<number> = (name, value, context) => {
  const decibels = value === null ? -Infinity : toNumber(context, "number", value);
  if (decibels === -Infinity) return decibels;
  return checkNumber(
    name,
    Number.isNaN(decibels) ? value : decibels,
    "decibels up to 120, or -Infinity",
    (n) => n <= 120,
  );
};
