import {
  addUnit,
  createEffectHost,
  nativeComb,
  type Channels,
  type Host,
  type Source,
} from "@buttertone/web-audio/main-thread";
import { Gain, ToneAudioNode, type Param, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { OurNode } from "../options/our-node.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { sampleResponse } from "../response/sample.js";
import { environmentOf, present } from "../signal/environment.js";
import { LazyParam } from "../signal/lazy-param.js";
import { combGain } from "./comb-gain.js";

/** The options of a {@link FeedbackCombFilter}. */
export interface FeedbackCombFilterOptions extends ToneAudioNodeOptions {
  /** The length of the delay, up to 1 s. The comb rings at 1 / `delayTime` and its multiples. Default 0.1. */
  delayTime: Unit.Time;
  /** The feedback, from -1 to 1. Below 0 the comb rings an octave lower, with odd harmonics. Default 0.5. */
  resonance: Unit.AudioRange;
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default 2, as in Tone. */
  channels: number | "auto";
}

export const COMB_CHECKS = {
  delayTime: /* @__PURE__ */ check.quantity("time", "a time from 0 to 1 s", (time) => time >= 0 && time <= 1),
  resonance: /* @__PURE__ */ check.between(-1, 1),
  channels: check.channels,
};

interface CombSettings {
  delayTime: number;
  resonance: number;
  channels: Channels;
}

class DelayTime extends LazyParam<"time"> {
  override get maxValue(): number {
    return 1;
  }
}

/** What the two comb filters share: core's Comb unit, and its Params. */
export abstract class Comb<Options extends FeedbackCombFilterOptions> extends OurNode<Options> {
  readonly output: Gain = new Gain({ context: this.context });
  /** The length of the loop, up to 1 s. It can lie between samples, and move at audio rate. */
  readonly delayTime: Param<"time">;
  /** The feedback, from -1 to 1. */
  readonly resonance: Param<"audioRange">;
  /** Resolves once the worklet has loaded, or has failed to. Until it runs, the comb is a delay with no feedback. */
  readonly ready: Promise<void>;

  /** @internal */
  protected readonly _$host: Host;
  private readonly _$params: { delayTime: LazyParam<"time">; resonance: LazyParam<"audioRange"> };

  /** @internal */
  constructor(options: ToneAudioNodeOptions & CombSettings) {
    const { context, channels } = options;
    super({ context } as Partial<Options>);
    this._$params = {
      delayTime: new DelayTime(context, "delayTime", "time", options.delayTime),
      resonance: new LazyParam(context, "resonance", "audioRange", options.resonance),
    };
    ({ delayTime: this.delayTime, resonance: this.resonance } = this._$params);
    this._$host = createEffectHost(environmentOf(context), channels);
    this.ready = this._$host.ready;
  }

  /** How many channels are filtered. */
  get channels(): number | "auto" {
    return this._$host.channels;
  }

  /** The linear gain at this moment, at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return this._$loopResponse(len, 0);
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._$host, this.delayTime, this.resonance]) part.dispose();
    return super.dispose();
  }

  /** @internal */
  protected _$loopResponse(len: number, pole: number): Float32Array {
    const { sampleRate } = this.context;
    const [delayTime, resonance] = [this._$params.delayTime.liveValue, this._$params.resonance.liveValue];
    return sampleResponse(len, sampleRate, combGain({ delayTime, resonance, pole }, sampleRate));
  }

  /** @internal */
  protected _$start(source: Source, loopPole?: LazyParam<"number">): void {
    const parameters = { ...this._$params, ...(loopPole && { loopPole }) };
    addUnit(
      this._$host,
      { unit: "Comb", source, parameters, standIn: nativeComb, feedback: parameters.resonance },
      this.output.input,
    );
    this._$host.start();
    seal(this);
  }

  /** @internal */
  protected _$move({ delayTime, resonance, channels }: Partial<CombSettings>, asked?: number): void {
    this._$host.setChannels(channels);
    const time = asked ?? present(this.context, true);
    if (delayTime !== undefined) this._$params.delayTime.jump(delayTime, time);
    if (resonance !== undefined) this._$params.resonance.jump(resonance, time);
  }
}

/**
 * A replacement for Tone.FeedbackCombFilter that is in tune, and whose delay can be swept without noise.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { FeedbackCombFilter } from "buttertone";
 *
 * const comb = new FeedbackCombFilter(1 / 220, 0.9).toDestination();
 * new Tone.LFO(0.2, 0.002, 0.005).connect(comb.delayTime).start();
 * new Tone.Noise({ type: "pink", volume: -18 }).connect(comb).start();
 * ```
 */
export class FeedbackCombFilter extends Comb<FeedbackCombFilterOptions> {
  readonly name: string = "FeedbackCombFilter";
  readonly input: Gain = new Gain({ context: this.context });

  constructor(delayTime?: Unit.Time, resonance?: Unit.AudioRange);
  constructor(options?: Partial<FeedbackCombFilterOptions>);
  constructor(...args: unknown[]) {
    super(readArguments(COMB_CHECKS, new.target, args, ["delayTime", "resonance"]));
    this._$start(this._$host.addInput(this.input.output));
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return FeedbackCombFilter;
  }

  static override getDefaults(): FeedbackCombFilterOptions {
    return { ...ToneAudioNode.getDefaults(), delayTime: 0.1, resonance: 0.5, channels: 2 };
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<FeedbackCombFilterOptions>): this {
    this._$move(readChanges(COMB_CHECKS, this, options), timeOf(options));
    return this;
  }
}
