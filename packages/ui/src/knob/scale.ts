/** A knob's range, and how its values are spread over it. */
import { linear, spanOf, type Span } from "@buttertone/tone/describe";
import { clamp, toDigits, toStep } from "../shared/numbers.js";
import { shownValueOf, type AnyParam } from "../shared/params.js";
import { rangeProblem } from "../shared/properties.js";

export type Scale = Span;

const ARROWS: Record<string, number | undefined> = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };
const PAGES: Record<string, number | undefined> = { PageUp: 1, PageDown: -1 };

/** It is widened to hold the value that the Param has now, and narrowed to what the Param allows. */
export function defaultScale(param: AnyParam | undefined): Scale {
  return param ? spanOf(param, shownValueOf(param)) : linear(0, 1);
}

export function problemOf({ min, max, taper }: Scale): string | undefined {
  return taper !== "linear" && min <= 0
    ? `min must be above 0 for the taper "log"; got ${min}`
    : rangeProblem(min, max);
}

/** How far a knob is turned at a value, from 0 to 1. */
export function positionOf({ min, max, taper }: Scale, value: number): number {
  const held = clamp(value, min, max);
  return taper === "linear" ? (held - min) / (max - min) : Math.log(held / min) / Math.log(max / min);
}

export function valueAt({ min, max, taper, step }: Scale, position: number): number {
  if (position <= 0 || position >= 1) return position <= 0 ? min : max;
  const exact = taper === "linear" ? min + (max - min) * position : min * (max / min) ** position;
  const fine = 10 ** Math.floor(Math.log10((max - min) / 200));
  if (step) return clamp(toDigits(min + toStep(exact - min, step), 12), min, max);
  return clamp(taper === "linear" ? toStep(exact, fine) : toDigits(exact, max / min < 3 ? 5 : 3), min, max);
}

/** The value a share of the range away, or the nearest other one in that direction if that share rounds to nothing. */
function nudge(scale: Scale, value: number, share: number): number {
  const next = valueAt(scale, positionOf(scale, value) + share);
  if (Math.sign(next - value) === Math.sign(share)) return next;
  return Math.abs(share) < 1 ? nudge(scale, value, 1.5 * share) : value;
}

/** An arrow goes by `step` if there is one, and else by a hundredth of the range. A page is a tenth. Shift is finer. */
export function valueAfter(event: KeyboardEvent, scale: Scale, value: number, step?: number): number | undefined {
  const { key } = event;
  const [arrow, page, size] = [ARROWS[key], PAGES[key], event.shiftKey ? 0.1 : 1];
  if (isShortcut(event)) return undefined;
  if (arrow && step) return valueAt(scale, positionOf(scale, value + arrow * step));
  if (arrow) return nudge(scale, value, (size * arrow) / 100);
  if (page) return nudge(scale, value, (size * page) / 10);
  return { Home: scale.min, End: scale.max }[key];
}

/** Those are the browser's, such as Alt+Left for Back. */
export const isShortcut = ({ altKey, ctrlKey, metaKey }: KeyboardEvent) => altKey || ctrlKey || metaKey;
