import { checkChoice } from "@buttertone/core/check";
import { createHost, type Host } from "@buttertone/web-audio/main-thread";
import { Gain, type Signal, type Unit } from "tone";
import type { Filter } from "../filter/filter.js";
import * as check from "../options/checks.js";
import { isPlain } from "../options/nested.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import type { Transfer } from "../response/transfer.js";
import { environmentOf, present } from "../signal/environment.js";
import { threeBands } from "./arrangements.js";
import { SPLIT_CHECKS, splitDefaults, type CrossoverOptions } from "./crossover.js";
import { ThreeBands, type CrossoverFamily } from "./sloped.js";
import { hostIn, Split, USUAL_ROLLOFF } from "./split.js";

/** The options of a {@link MultibandSplit}. */
export interface MultibandSplitOptions extends Omit<CrossoverOptions, "frequencies"> {
  /** The frequency between the low and mid bands. Default 400 Hz. */
  lowFrequency: Unit.Frequency;
  /** The frequency between the mid and high bands. Default 2500 Hz. */
  highFrequency: Unit.Frequency;
  /** Default `"linkwitz-riley"`. With `"biquad"`, `Q` is in decibels and `rolloff` defaults to -12, as in Tone. */
  family?: CrossoverFamily;
}

export const THREE_BAND_CHECKS = /* @__PURE__ */ Object.assign({}, SPLIT_CHECKS, {
  lowFrequency: check.frequency,
  highFrequency: check.frequency,
  family: (name: string, value: unknown) => checkChoice<CrossoverFamily>(name, value, ["linkwitz-riley", "biquad"]),
});

/** A constructor's arguments, where a `family` that comes with no `rolloff` brings its usual one. */
export function withUsualRolloff([first, ...others]: unknown[]): unknown[] {
  if (!isPlain(first) || first.rolloff !== undefined) return [first, ...others];
  return [{ ...first, rolloff: Reflect.get(USUAL_ROLLOFF, String(first.family)) as unknown }, ...others];
}

/**
 * A replacement for Tone.MultibandSplit whose three bands add up flat.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { MultibandSplit } from "buttertone";
 *
 * const split = new MultibandSplit(300, 3000);
 * split.low.toDestination();
 * split.high.connect(new Tone.Tremolo(6, 1).start().toDestination());
 * new Tone.Noise("pink").connect(split).start();
 * ```
 */
export class MultibandSplit extends ThreeBands<MultibandSplitOptions> {
  readonly name: string = "MultibandSplit";
  readonly input: Gain;
  readonly output = undefined;
  /** The low band's output. */
  readonly low: Filter;
  /** The mid band's output. */
  readonly mid: Filter;
  /** The high band's output. */
  readonly high: Filter;
  /** The frequency between the low and mid bands. */
  readonly lowFrequency: Signal<"frequency">;
  /** The frequency between the mid and high bands. */
  readonly highFrequency: Signal<"frequency">;
  /** The resonance at the split frequencies. The bands add up flat only at 1. */
  readonly Q: Signal<"positive">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _$split: Split;

  constructor(lowFrequency?: Unit.Frequency, highFrequency?: Unit.Frequency);
  constructor(options?: Partial<MultibandSplitOptions>);
  /** @internal A larger node gives its own host, and starts it. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that the declarations leave it out
  constructor(options: Partial<MultibandSplitOptions>, host: Host);
  constructor(...args: unknown[]) {
    const { lowFrequency, highFrequency, ...options } = readArguments(
      THREE_BAND_CHECKS,
      new.target,
      withUsualRolloff(args),
      ["lowFrequency", "highFrequency"],
    );
    const { context } = options;
    super({ context });
    this.input = new Gain({ context });
    const given = hostIn(args);
    const host = given ?? createHost(environmentOf(context), options.channels);
    const settings = { ...options, frequencies: [lowFrequency, highFrequency] };
    const split = (this._$split = new Split(
      context,
      host,
      host.addInput(this.input.output),
      settings,
      !given,
      threeBands,
    ));
    [this.low, this.mid, this.high] = split.bands;
    [this.lowFrequency, this.highFrequency] = split.frequencies;
    this.Q = split.Q;
    this.ready = host.ready;
    this._internalChannels = [...split.bands];
    if (!given) host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return MultibandSplit;
  }

  static override getDefaults(): MultibandSplitOptions {
    return { ...splitDefaults(), lowFrequency: 400, highFrequency: 2500, family: "linkwitz-riley" };
  }

  /** @internal */
  _$bandTransfers(): Transfer[] {
    return this._$split.transfers();
  }

  /** @internal */
  get _$slope() {
    return { ...this._$split.slope.current, channels: this._$split.host.channels };
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<MultibandSplitOptions>): this {
    const { family, rolloff, smoothing, channels, ...signals } = readChanges(THREE_BAND_CHECKS, this, options);
    this._$split.slope.add({ family, rolloff, smoothing }, timeOf(options) ?? present(this.context, false));
    this._$split.host.setChannels(channels);
    return super.set(signals);
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    this._$split.dispose();
    return super.dispose();
  }
}
