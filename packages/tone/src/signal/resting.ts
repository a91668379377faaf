/** While a signal drives a Param, Tone reports its value as 0. What is worth saving is the value that it had before. */
import { Param, Signal, ToneAudioNode, type Unit } from "tone";
import { isPlain, type Options } from "../options/nested.js";

export type AnyParam = Param<Unit.UnitName> | Signal<Unit.UnitName>;

const RESTING = /* @__PURE__ */ Symbol.for("buttertone.resting");

export function isParam(target: unknown): target is AnyParam {
  return target instanceof Param || target instanceof Signal;
}

/** A Signal keeps its value in the Param that is its input. */
const paramOf = (target: object) => (target instanceof Signal ? target.input : target) as Param<Unit.UnitName>;

export function setRestingValue(target: object, value: unknown): void {
  Reflect.set(paramOf(target), RESTING, value);
}

/** Has a Param note its value whenever a signal takes it over, which begins by cancelling everything from time 0. */
export function trackRestingValue(target: object): void {
  const param = paramOf(target);
  if (RESTING in param) return;
  const cancel = param.cancelScheduledValues;
  setRestingValue(param, undefined);
  param.cancelScheduledValues = (time) => {
    if (time === 0 && !param.overridden) setRestingValue(param, param.value);
    return cancel.call(param, time);
  };
}

/** The value that it had when it was synced to the Transport, if it is. */
export function syncedValue(target: object): unknown {
  const param = paramOf(target);
  // Asking for `transport` would make one, and in a native context in Firefox that throws.
  const transport: { _syncedSignals: { signal: object; initial: unknown }[] } | undefined = Reflect.get(
    param.context,
    "_transport",
  );
  const synced = transport?._syncedSignals ?? [];
  return synced.find(({ signal }) => paramOf(signal) === param)?.initial;
}

/** Its value, or the value that it had before something took it over. */
export function restingValue<U extends Unit.UnitName>(target: Param<U> | Signal<U>): Unit.UnitMap[U] {
  const param = paramOf(target);
  const { value } = param;
  if (param.overridden) return Reflect.get(param, RESTING) ?? value;
  return ((value === 0 && syncedValue(param)) || value) as Unit.UnitMap[U];
}

/** What a node's `get` has returned, with the resting value of each Signal or Param in it, at any depth. */
export function withRestingValues<Got extends object>(node: object, options: Got): Got {
  const entries = Object.entries(options as Options).map(([name, value]) => {
    const member: unknown = Reflect.get(node, name);
    if (isParam(member)) return [name, restingValue(member)];
    return [name, member instanceof ToneAudioNode && isPlain(value) ? withRestingValues(member, value) : value];
  });
  return Object.fromEntries(entries);
}
