import { refuse } from "@buttertone/core/check";
import { FILTER_DEFAULTS, createHost, SHAPE_CHECKS } from "@buttertone/web-audio/main-thread";
import { Gain, ToneAudioNode, type BaseContext, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import type { Filter } from "../filter/filter.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import type { Transfer } from "../response/transfer.js";
import { environmentOf, present } from "../signal/environment.js";
import { restingValue } from "../signal/resting.js";
import { anyBands } from "./arrangements.js";
import { Sloped, type CrossoverRollOff } from "./sloped.js";
import { Split } from "./split.js";

/** The options of a {@link Crossover}. */
export interface CrossoverOptions extends ToneAudioNodeOptions {
  /**
   * From 1 to 7 split frequencies, from low to high. Their number cannot change after the node is created. Default
   * `[1000]`.
   */
  frequencies: Unit.Frequency[];
  /** Default -24. */
  rolloff: CrossoverRollOff;
  /** The resonance at the split frequencies. The bands add up flat only at 1, the default. */
  Q: Unit.Positive;
  /**
   * The smoothing time in seconds: how long a sudden step in a split frequency takes to get 99% of the way. Default
   * 0.01.
   */
  smoothing: Unit.Seconds;
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
}

/** The options that every kind of crossover has. */
export const SPLIT_CHECKS = {
  rolloff: /* @__PURE__ */ check.quantity("number", "one of -12, -24, -48, -96", (slope) =>
    [-12, -24, -48, -96].includes(slope),
  ) as check.Check<CrossoverRollOff>,
  Q: check.notNegative,
  smoothing: (name: string, value: unknown) => SHAPE_CHECKS.smoothing(name, value, undefined),
  channels: check.channels,
};

export function splitDefaults(): Omit<CrossoverOptions, "frequencies"> {
  const { Q, smoothing, channels } = FILTER_DEFAULTS;
  return { ...ToneAudioNode.getDefaults(), rolloff: -24, Q, smoothing, channels };
}

const CHECKS = /* @__PURE__ */ Object.assign({}, SPLIT_CHECKS, {
  frequencies: (name: string, value: unknown, context: BaseContext) =>
    Array.isArray(value) && value.length >= 1 && value.length <= 7
      ? Array.from(value, (split, i) => check.frequency(`${name}[${i}]`, split, context))
      : refuse(name, value, "an array of 1 to 7 frequencies"),
});

/**
 * Splits a signal into 2 to 8 Linkwitz-Riley bands that add up flat, wherever the splits are and however they move.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Crossover } from "buttertone";
 *
 * const crossover = new Crossover([200, 2000], -48);
 * const [low, mid, high] = crossover.bands;
 * low.toDestination();
 * mid.connect(new Tone.Distortion(0.6).toDestination());
 * high.connect(new Tone.Panner(0.8).toDestination());
 * new Tone.Oscillator(55, "sawtooth").connect(crossover).start();
 * ```
 */
export class Crossover extends Sloped<CrossoverOptions> {
  readonly name: string = "Crossover";
  readonly input: Gain;
  readonly output = undefined;
  /** The outputs, from low to high. Connect each one, but do not change its options. */
  readonly bands: readonly Filter[];
  /** The split frequencies. They may be modulated, and may cross. */
  readonly frequencies: readonly Signal<"frequency">[];
  /** The resonance at the split frequencies. The bands add up flat only at 1. */
  readonly Q: Signal<"positive">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _$split: Split;

  constructor(frequencies?: Unit.Frequency[], rolloff?: CrossoverRollOff);
  constructor(options?: Partial<CrossoverOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["frequencies", "rolloff"]);
    const { context } = options;
    super({ context });
    this.input = new Gain({ context });
    const host = createHost(environmentOf(context), options.channels);
    const settings = { ...options, family: "linkwitz-riley" } as const;
    const split = (this._$split = new Split(context, host, host.addInput(this.input.output), settings, true, anyBands));
    this.bands = Object.freeze([...split.bands]);
    this.frequencies = Object.freeze([...split.frequencies]);
    this.Q = split.Q;
    this._internalChannels = [...split.bands];
    this.ready = host.ready;
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return Crossover;
  }

  static override getDefaults(): CrossoverOptions {
    return { ...splitDefaults(), frequencies: [1000] };
  }

  /** @internal */
  _$bandTransfers(): Transfer[] {
    return this._$split.transfers();
  }

  /** @internal */
  get _$slope() {
    return { ...this._$split.slope.current, channels: this._$split.host.channels };
  }

  /** Returns the options as plain data, which you can store as JSON. */
  override get(): CrossoverOptions {
    return { ...super.get(), frequencies: this.frequencies.map(restingValue) };
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<CrossoverOptions>): this {
    const { frequencies, Q, channels, ...slope } = readChanges(CHECKS, this, options);
    const { length } = this.frequencies;
    if (frequencies && frequencies.length !== length) {
      refuse(
        "frequencies",
        frequencies,
        `an array of ${length}, because the number of bands cannot change after the node is created`,
      );
    }
    const values = [Q, ...(frequencies ?? [])];
    [this._$split.Q, ...this._$split.frequencies].forEach(({ input }, i) => {
      const [value, time] = [values[i], timeOf(options) ?? present(this.context, true)];
      if (value !== undefined) input.jump(value, time);
    });
    this._$split.slope.add(slope, timeOf(options) ?? present(this.context, false));
    this._$split.host.setChannels(channels);
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    this._$split.dispose();
    return super.dispose();
  }
}
