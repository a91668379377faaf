import { MixLaw } from "@buttertone/core/process";
import { addMix, createHost } from "@buttertone/web-audio/main-thread";
import { Gain, type Param, type Signal, type Unit } from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf, withTime } from "../options/timed.js";
import { parallel, type Transfer } from "../response/transfer.js";
import { LazyParam } from "../signal/lazy-param.js";
import { environmentOf } from "../signal/environment.js";
import { MultibandSplit, THREE_BAND_CHECKS, withUsualRolloff, type MultibandSplitOptions } from "./multiband-split.js";
import { ThreeBands } from "./sloped.js";

/**
 * The options of an {@link EQ3}. A level of -Infinity silences a band. So does null, which is how JSON stores
 * -Infinity.
 */
export interface EQ3Options extends MultibandSplitOptions {
  /** Level of the low band. Default 0 dB. */
  low: Unit.Decibels;
  /** Level of the mid band. Default 0 dB. */
  mid: Unit.Decibels;
  /** Level of the high band. Default 0 dB. */
  high: Unit.Decibels;
}

const CHECKS = /* @__PURE__ */ Object.assign({}, THREE_BAND_CHECKS, {
  low: check.level,
  mid: check.level,
  high: check.level,
});

/**
 * A replacement for Tone.EQ3. It is flat with all three levels at 0 dB, and a level of -Infinity silences a band.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { EQ3 } from "buttertone";
 *
 * const eq = new EQ3({ low: 3, mid: -Infinity, rolloff: -48 }).toDestination();
 * new Tone.Noise("pink").connect(eq).start();
 * ```
 */
export class EQ3 extends ThreeBands<EQ3Options> {
  readonly name: string = "EQ3";
  readonly input: MultibandSplit;
  readonly output: Gain;
  /** Level of the low band. */
  readonly low: Param<"decibels">;
  /** Level of the mid band. */
  readonly mid: Param<"decibels">;
  /** Level of the high band. */
  readonly high: Param<"decibels">;
  /** The frequency between the low and mid bands. */
  readonly lowFrequency: Signal<"frequency">;
  /** The frequency between the mid and high bands. */
  readonly highFrequency: Signal<"frequency">;
  /** The resonance at the split frequencies. The EQ is flat only at 1. */
  readonly Q: Signal<"positive">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _$split: MultibandSplit;
  private readonly _$levels: LazyParam<"decibels">[];

  constructor(lowLevel?: Unit.Decibels, midLevel?: Unit.Decibels, highLevel?: Unit.Decibels);
  constructor(options: Partial<EQ3Options>);
  constructor(...args: unknown[]) {
    const { low, mid, high, ...options } = readArguments(CHECKS, new.target, withUsualRolloff(args), [
      "low",
      "mid",
      "high",
    ]);
    const { context } = options;
    super({ context });
    const host = createHost(environmentOf(context), options.channels);
    const split = (this.input = this._$split = new MultibandSplit(options, host));
    this.output = new Gain({ context });
    const levels = Object.entries({ low, mid, high }).map(
      ([name, level]) => new LazyParam(context, name, "decibels", level, true),
    );
    const bands = [split.low, split.mid, split.high].map(({ _$stage }) => _$stage.source);
    addMix(host, { law: MixLaw.Linear, sources: bands, lead: bands[2] }, levels, this.output.input);
    [this.low, this.mid, this.high] = this._$levels = levels;
    this.lowFrequency = split.lowFrequency;
    this.highFrequency = split.highFrequency;
    this.Q = split.Q;
    this.ready = split.ready;
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return EQ3;
  }

  static override getDefaults(): EQ3Options {
    return { ...MultibandSplit.getDefaults(), low: 0, mid: 0, high: 0 };
  }

  /** @internal */
  _$bandTransfers(): Transfer[] {
    return this._$split._$bandTransfers().map((band, i) => parallel([band], [this._$levels[i].liveGain]));
  }

  /** @internal */
  get _$slope() {
    return this._$split._$slope;
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<EQ3Options>): this {
    const { family, rolloff, smoothing, channels, ...signals } = readChanges(CHECKS, this, options);
    this._$split.set(withTime({ family, rolloff, smoothing, channels }, timeOf(options)));
    return super.set(signals);
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    for (const part of [...this._$levels, this._$split]) part.dispose();
    return super.dispose();
  }
}
