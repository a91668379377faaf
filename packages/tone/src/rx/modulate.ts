import { checkNumber, checkOptions, refuse } from "@buttertone/core/check";
import { takeUntil, type ObservableInput, type Subscription } from "rxjs";
import { ToneAudioNode, type Param, type Signal, type Unit } from "tone";
import type { DeepPartial } from "../options/deep-partial.js";
import { fromVue } from "../options/vue.js";
import { isParam } from "../signal/resting.js";
import { disposalOf } from "./disposal.js";
import { checkFree, Driver } from "./driver.js";
import { momentOf } from "./ramps.js";
import { reportUnhandled, streamOf } from "./stream.js";
import { isTimed, type Timed } from "./timed.js";

/** The options of {@link modulate}. */
export interface ModulateOptions {
  /** The seconds that the parameter takes to reach each value. 0 gives steps. Default 0.02. */
  glide?: number;
  /**
   * Is called with an error from the stream, or for a value that the target refuses. Without it, rxjs reports the error
   * as unhandled.
   */
  onError?: (error: unknown) => void;
}

/**
 * Drives any Tone Signal or Param from a stream, smoothly and on the audio clock. A plain value acts
 * at once, and `{ value, time }` at that audio time. Values out of range are clamped, and those that
 * are not finite are skipped. It ends when unsubscribed, or when the target is disposed of.
 *
 * @throws An error if an LFO, envelope or signal already overrides the target.
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter } from "buttertone";
 * import { modulate } from "buttertone/rx";
 * import { interval, map } from "rxjs";
 *
 * const filter = new Filter({ rolloff: -24, Q: 6 }).toDestination();
 * new Tone.Oscillator(55, "sawtooth").connect(filter).start();
 * modulate(filter.frequency, interval(125).pipe(map(() => 200 + 2000 * Math.random())), { glide: 0.05 });
 * ```
 */
export function modulate<U extends Unit.UnitName>(
  target: Param<U> | Signal<U>,
  source: ObservableInput<Unit.UnitMap[U] | Timed<Unit.UnitMap[U]>>,
  options?: ModulateOptions,
): Subscription;
/**
 * Drives a whole node from a stream of partial options, for presets and morphs. Its Signals glide,
 * and the other options go through its `set`.
 */
export function modulate<Node extends ToneAudioNode>(
  target: Node,
  source: ObservableInput<DeepPartial<ReturnType<Node["get"]>> | Timed<DeepPartial<ReturnType<Node["get"]>>>>,
  options?: ModulateOptions,
): Subscription;
/** Drives a ModularSynth from a stream of changes to its patch. Its parameters and its cables' depths glide. */
export function modulate(
  target: ToneAudioNode & { modules: object; cables: object },
  source: ObservableInput<object | Timed<object>>,
  options?: ModulateOptions,
): Subscription;
export function modulate(
  given: unknown,
  source: ObservableInput<unknown>,
  options: ModulateOptions = {},
): Subscription {
  const target = fromVue(given);
  const { glide = 0.02, onError = reportUnhandled } = checkOptions(options, ["glide", "onError"]);
  checkNumber("glide", glide, "a number of seconds from 0 up", (seconds) => seconds >= 0);
  if (typeof onError !== "function") refuse("onError", onError, "a function");
  if (isParam(target)) checkFree(target);
  else if (!(target instanceof ToneAudioNode)) refuse("target", target, "a Tone Signal, Param or node");

  const driver = new Driver(glide, onError);
  const next = (event: unknown) => {
    const { value, time } = isTimed(event) ? event : { value: event, time: undefined };
    if (time !== undefined && !Number.isFinite(time)) return;
    try {
      if (isParam(target)) driver.move(target, value, momentOf(target.context, time));
      else driver.set(target, value, momentOf(target.context, time));
    } catch (error) {
      onError(error);
    }
  };
  return streamOf(source)
    .pipe(takeUntil(disposalOf(target)))
    .subscribe({ next, error: onError });
}
