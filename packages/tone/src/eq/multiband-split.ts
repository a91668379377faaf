import type { Host } from "@buttertone/web-audio/main-thread";
import type { Gain, Signal, Unit } from "tone";
import type { Filter } from "../filter/filter.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf, withTime } from "../options/timed.js";
import { Crossover, SPLIT_CHECKS, splitDefaults, type CrossoverOptions } from "./crossover.js";
import { Sloped } from "./sloped.js";
import { hostIn } from "./split.js";

/** The options of a {@link MultibandSplit}. */
export interface MultibandSplitOptions extends Omit<CrossoverOptions, "frequencies"> {
  /** The split between low and mid. Default 400 Hz. */
  lowFrequency: Unit.Frequency;
  /** The split between mid and high. Default 2500 Hz. */
  highFrequency: Unit.Frequency;
}

export const THREE_BAND_CHECKS = /* @__PURE__ */ Object.assign({}, SPLIT_CHECKS, {
  lowFrequency: check.frequency,
  highFrequency: check.frequency,
});

/**
 * A drop-in for Tone.MultibandSplit whose three bands sum flat.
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
export class MultibandSplit extends Sloped<MultibandSplitOptions> {
  readonly name: string = "MultibandSplit";
  readonly input: Gain;
  readonly output = undefined;
  /** The low band's output. */
  readonly low: Filter;
  /** The mid band's output. */
  readonly mid: Filter;
  /** The high band's output. */
  readonly high: Filter;
  /** The split between low and mid. */
  readonly lowFrequency: Signal<"frequency">;
  /** The split between mid and high. */
  readonly highFrequency: Signal<"frequency">;
  /** Resonance at the splits. The bands sum flat only at 1. */
  readonly Q: Signal<"positive">;
  /** Resolves once the worklet has loaded, or is known to be out of reach. */
  readonly ready: Promise<void>;

  private readonly _crossover: Crossover;

  constructor(lowFrequency?: Unit.Frequency, highFrequency?: Unit.Frequency);
  constructor(options?: Partial<MultibandSplitOptions>);
  /** @internal A larger node gives its own host, and starts it. */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that the declarations leave it out
  constructor(options: Partial<MultibandSplitOptions>, host: Host);
  constructor(...args: unknown[]) {
    const { lowFrequency, highFrequency, ...options } = readArguments(
      THREE_BAND_CHECKS,
      MultibandSplit.getDefaults(),
      args,
      ["lowFrequency", "highFrequency"],
    );
    super({ context: options.context });
    const crossover = (this._crossover = new Crossover(
      { ...options, frequencies: [lowFrequency, highFrequency] },
      hostIn(args),
    ));
    this.input = crossover.input;
    [this.low, this.mid, this.high] = crossover.bands;
    [this.lowFrequency, this.highFrequency] = crossover.frequencies;
    this.Q = crossover.Q;
    this.ready = crossover.ready;
    this._internalChannels = [crossover];
    seal(this);
  }

  static override getDefaults(): MultibandSplitOptions {
    return { ...splitDefaults(), lowFrequency: 400, highFrequency: 2500 };
  }

  /** @internal */
  get _slope() {
    return this._crossover._slope;
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<MultibandSplitOptions>): this {
    const { rolloff, smoothing, ...signals } = readChanges(THREE_BAND_CHECKS, this, options);
    this._crossover.set(withTime({ rolloff, smoothing }, timeOf(options)));
    return super.set(signals);
  }

  /** Disconnects the node and ends its processor. */
  override dispose(): this {
    this._crossover.dispose();
    return super.dispose();
  }
}
