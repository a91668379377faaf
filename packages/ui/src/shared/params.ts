/** Reads and moves Tone's Signals and Params, and ours. */
import { isLevel } from "@buttertone/tone/describe";
import { Param, type Gain, type Signal, type Unit } from "tone";
import { unproxied } from "./frameworks.js";
import { clamp, toDigits } from "./numbers.js";

/** Any of Tone's Signals and Params, or ours. */
export type AnyParam = Pick<
  Param<Unit.UnitName> | Signal<Unit.UnitName>,
  "context" | "units" | "convert" | "overridden" | "minValue" | "maxValue" | "disposed"
> & {
  getValueAtTime(time: number): unknown;
  cancelScheduledValues(time: number): unknown;
  setValueAtTime(value: number, time: number): unknown;
  setTargetAtTime(value: number, time: number, timeConstant: number): unknown;
};

/** Tone's Transport, with its private list of what follows the tempo. */
interface Transport {
  bpm: Param<"bpm">;
  PPQ: number;
  _syncedSignals?: { signal: unknown; nodes: Gain[] }[];
}

const TIME_CONSTANT = 0.008;
/** The audio thread runs ahead of `currentTime`, and a move that starts in its past starts with a step. */
const LEAD_SECONDS = 0.02;
/** By then a smoothed move is within 0.005% of its end. */
export const SETTLE_SECONDS = LEAD_SECONDS + 10 * TIME_CONSTANT;

/** @internal Our Params smooth their own jumps, and can tell what a modulator adds. One of our Signals has such a Param inside. */
export function oursIn(param: AnyParam): { liveValue: number } | undefined {
  if ("liveValue" in param) return param as { liveValue: number };
  const inner: unknown = Reflect.get(param, "_param");
  return "liveValue" in Object(inner) ? (inner as { liveValue: number }) : undefined;
}

const isSmoothedHere = (param: AnyParam) => !oursIn(param) && param.context.state === "running";

/** @internal Its own value, without what is connected to it. */
export function valueOf(param: AnyParam): number {
  const { context } = param;
  const time = Math.max(context.now(), isSmoothedHere(param) ? context.currentTime + SETTLE_SECONDS : 0);
  return Number(param.getValueAtTime(time));
}

/** The Transport holds a synced Signal at 0, and adds its tick rate, or for a time the length of a tick, through a gain. */
function syncedValueOf(param: AnyParam): number | undefined {
  // Reading `context.transport` would make one.
  const transport = Reflect.get(param.context, "_transport") as Transport | undefined;
  const ratio = transport?._syncedSignals?.find(({ signal }) => unproxied(signal) === param)?.nodes.at(-1)?.gain.value;
  if (!transport || ratio === undefined) return undefined;
  const ticksPerSecond = (transport.bpm.value / 60) * transport.PPQ;
  return toDigits(param.units === "time" ? ratio / ticksPerSecond : ratio * ticksPerSecond, 12);
}

/** @internal Whether a modulator or the tempo has taken it over. */
export const isDriven = (param: AnyParam) => param.overridden || syncedValueOf(param) !== undefined;

/** @internal Its value with what is connected to it, if it can tell. */
export function liveValueOf(param: AnyParam): number | undefined {
  // What is connected to a level adds to its gain, and not to its decibels.
  return isLevel(param) ? undefined : (syncedValueOf(param) ?? oursIn(param)?.liveValue);
}

/** @internal The value to show: its own, unless it is driven. */
export function shownValueOf(param: AnyParam): number {
  return (isDriven(param) ? liveValueOf(param) : undefined) ?? valueOf(param);
}

/** @internal Moves it at once, without Tone's look-ahead and without a click. */
export function move(param: AnyParam, to: number): void {
  const value = isLevel(param) ? to : clamp(to, param.minValue, param.maxValue);
  const { currentTime, sampleRate } = param.context;
  if (isSmoothedHere(param)) {
    param.cancelScheduledValues(currentTime + LEAD_SECONDS + 1 / sampleRate);
    param.setTargetAtTime(value, currentTime + LEAD_SECONDS, TIME_CONSTANT);
    param.setValueAtTime(value, currentTime + SETTLE_SECONDS);
  } else {
    param.cancelScheduledValues(currentTime);
    param.setValueAtTime(value, currentTime);
  }
}

/**
 * @internal Many of Tone's plain options, such as an envelope's `baseFrequency`, assign to Params that are hidden inside
 * the node, and so jump, a look-ahead late. While `change` runs, each such assignment is a `move`.
 */
export function smoothly(change: () => void): void {
  const usual = Object.getOwnPropertyDescriptor(Param.prototype, "value") as PropertyDescriptor;
  function set(this: AnyParam, value: unknown) {
    if (typeof value === "number") move(this, value);
    else usual.set?.call(this, value);
  }
  Object.defineProperty(Param.prototype, "value", { ...usual, set });
  try {
    change();
  } finally {
    Object.defineProperty(Param.prototype, "value", usual);
  }
}
