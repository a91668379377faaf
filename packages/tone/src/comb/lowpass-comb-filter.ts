import type { Unit } from "tone";
import { OnePoleFilter } from "../filter/one-pole-filter.js";
import { Wiring } from "../filter/wiring.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { timeOf, withTime } from "../options/timed.js";
import { flatTimeline, type Timeline } from "../options/timeline.js";
import { present } from "../signal/environment.js";
import { LazyParam } from "../signal/lazy-param.js";
import { Comb, COMB_CHECKS, FeedbackCombFilter, type FeedbackCombFilterOptions } from "./feedback-comb-filter.js";
import { checkLoopDampening, poleOf } from "./loop-dampening.js";

/** The options of a {@link LowpassCombFilter}. */
export interface LowpassCombFilterOptions extends FeedbackCombFilterOptions {
  /** The cutoff of a one-pole lowpass before the loop. Default 3000 Hz. */
  dampening: Unit.Frequency;
  /** The cutoff of a one-pole lowpass inside the loop, which makes the highs die first. Default Infinity, which is off. */
  loopDampening: Unit.Frequency;
}

const CHECKS = /* @__PURE__ */ Object.assign({}, COMB_CHECKS, {
  dampening: check.writtenFrequency,
  loopDampening: checkLoopDampening,
});

/**
 * A replacement for Tone.LowpassCombFilter: a one-pole lowpass and then a comb, which can have a lowpass in its loop
 * too.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { LowpassCombFilter } from "buttertone";
 *
 * const string = new LowpassCombFilter({ delayTime: 1 / 220, resonance: 0.99, loopDampening: 4000 }).toDestination();
 * const pick = new Tone.NoiseSynth({ envelope: { decay: 0.01 } }).connect(string);
 * new Tone.Loop((time) => pick.triggerAttackRelease("16n", time), "2n").start();
 * Tone.getTransport().start();
 * ```
 */
export class LowpassCombFilter extends Comb<LowpassCombFilterOptions> {
  readonly name: string = "LowpassCombFilter";
  readonly input: OnePoleFilter;

  private readonly _$loopPole: LazyParam<"number">;
  private readonly _$lowpass: OnePoleFilter;
  private readonly _$loop: Timeline<{ loopDampening: Unit.Frequency }>;

  constructor(delayTime?: Unit.Time, resonance?: Unit.AudioRange, dampening?: Unit.Frequency);
  constructor(options?: Partial<LowpassCombFilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["delayTime", "resonance", "dampening"]);
    const { context, channels, dampening, loopDampening } = options;
    super(options);
    this.input = this._$lowpass = new OnePoleFilter(
      { context, channels, frequency: dampening },
      new Wiring(this._$host),
    );
    this._$loop = flatTimeline(this, { loopDampening }, (loop, time) =>
      this._$loopPole.jump(poleOf(loop.loopDampening, context), time),
    );
    this._$loopPole = new LazyParam(context, "loopDampening", "number", poleOf(loopDampening, context));
    this._$start(this._$lowpass._$source, this._$loopPole);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return LowpassCombFilter;
  }

  static override getDefaults(): LowpassCombFilterOptions {
    return { ...FeedbackCombFilter.getDefaults(), dampening: 3000, loopDampening: Infinity };
  }

  /** The cutoff of the lowpass before the loop. */
  get dampening(): Unit.Frequency {
    return this._$lowpass.frequency;
  }
  set dampening(dampening: Unit.Frequency) {
    this.set({ dampening });
  }

  /** The cutoff of the lowpass inside the loop, or Infinity for none. The comb stays in tune. */
  get loopDampening(): Unit.Frequency {
    return this._$loop.current.loopDampening;
  }
  set loopDampening(loopDampening: Unit.Frequency) {
    this.set({ loopDampening });
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<LowpassCombFilterOptions>): this {
    const { context } = this;
    const { dampening, loopDampening, ...params } = readChanges(CHECKS, this, options);
    const time = timeOf(options);
    this._$move(params, time);
    this._$lowpass.set(withTime({ frequency: dampening }, time));
    if (loopDampening !== undefined) this._$loop.add({ loopDampening }, time ?? present(context, false));
    return this;
  }

  /**
   * The linear gain of the lowpass and the comb together, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone.
   */
  override getFrequencyResponse(len = 128): Float32Array {
    const lowpass = this._$lowpass.getFrequencyResponse(len);
    return this._$loopResponse(len, this._$loopPole.liveValue).map((gain, i) => gain * lowpass[i]);
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    for (const part of [this._$loopPole, this._$lowpass]) part.dispose();
    return super.dispose();
  }
}
