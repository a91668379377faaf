/** The browser's own context and nodes, behind the standardized-audio-context wrapper that Tone puts around them. */
import { nativeContextOf, type Environment } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { mendTone } from "../mends/index.js";

interface ToneEnvironment extends Environment {
  /** A real AudioParam that does nothing. The destination's would not do: in a native context in Firefox, Tone has none. */
  placeholder: AudioParam;
}

/** Tone has no hook before an offline render, so a context's `startRendering` is wrapped, and that must happen once. */
const environments = /* @__PURE__ */ new WeakMap<object, ToneEnvironment>();

/** Tone waits only for modules that it loaded itself, and only before its clock runs: too early for a Transport callback. */
function holdRendering(raw: BaseAudioContext, native: BaseAudioContext): Environment["beforeRendering"] {
  if (!("startRendering" in raw) || native.currentTime > 0) return (task) => void task();
  const offline = raw as OfflineAudioContext;
  const start = offline.startRendering.bind(offline);
  let tasks: (() => unknown)[] | undefined = [];
  offline.startRendering = async () => {
    for (const task of tasks ?? []) await task();
    tasks = undefined;
    return start();
  };
  return (task) => void (tasks ? tasks.push(task) : task());
}

export function environmentOf(tone: BaseContext): ToneEnvironment {
  const context = tone.rawContext as BaseAudioContext;
  const known = environments.get(context);
  if (known) return known;
  mendTone(tone);
  const native = nativeContextOf(context);
  const environment: ToneEnvironment = {
    context,
    native,
    placeholder: context.createGain().gain,
    beforeRendering: holdRendering(context, native),
  };
  environments.set(context, environment);
  return environment;
}

/**
 * The present, with or without Tone's look-ahead. Tone's offline clock runs to its end before anything
 * is rendered, so during a `suspend()` only the browser knows the time.
 */
export function present(context: BaseContext, ahead: boolean): number {
  const rendered = context.isOffline ? environmentOf(context).native.currentTime : 0;
  return rendered || (ahead ? context.now() : context.currentTime);
}

/** Makes an offline context's clock wait too. Tone's sources cannot start at a time that its clock has passed. */
export function holdClock(context: BaseContext, ready: Promise<void>): void {
  const wait: unknown = Reflect.get(context, "workletsAreReady");
  if (!context.isOffline || typeof wait !== "function") return;
  Reflect.set(context, "workletsAreReady", () => Promise.all([wait.call(context), ready]));
}
