import { checkChoice } from "@buttertone/core/check";
import type { Design } from "@buttertone/core";
import type { Source } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type Gain, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf, withTime } from "../options/timed.js";
import { present } from "../signal/environment.js";
import { Filter } from "./filter.js";
import { Wiring } from "./wiring.js";

/** The options of a {@link OnePoleFilter}. */
export interface OnePoleFilterOptions extends ToneAudioNodeOptions {
  /** The cutoff, at which it is 3.01 dB down. Default 880 Hz. */
  frequency: Unit.Frequency;
  /** Default `"lowpass"`. */
  type: "lowpass" | "highpass";
  /** Shifts `frequency`, in cents. Default 0. */
  detune: Unit.Cents;
  /** The number of channels, from 1 to 32. It cannot change after the node is created. Default 2. */
  channels: number;
}

const CHECKS = {
  frequency: check.writtenFrequency,
  type: (name: string, value: unknown) => checkChoice(name, value, ["lowpass", "highpass"] as const),
  detune: check.finite,
  channels: check.channels,
};

/**
 * A replacement for Tone.OnePoleFilter, with a slope of 6 dB per octave. It is exact at any cutoff, and can be swept.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { OnePoleFilter } from "buttertone";
 *
 * const filter = new OnePoleFilter(800, "lowpass").toDestination();
 * new Tone.LFO("2n", -2400, 2400).connect(filter.detune).start();
 * new Tone.Noise({ volume: -12 }).connect(filter).start();
 * ```
 */
export class OnePoleFilter extends ToneAudioNode<OnePoleFilterOptions> {
  readonly name: string = "OnePoleFilter";
  readonly input: Gain;
  readonly output: Gain;
  /** Shifts `frequency`, in cents. Connect an LFO or an envelope here. */
  readonly detune: Signal<"cents">;
  /** How many channels are filtered. */
  readonly channels: number;
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays until then. */
  readonly ready: Promise<void>;

  private readonly _filter: Filter;
  private _frequency: Unit.Frequency;

  constructor(frequency?: Unit.Frequency, type?: OnePoleFilterOptions["type"]);
  constructor(options?: Partial<OnePoleFilterOptions>);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that the declarations leave it out
  constructor(options: Partial<OnePoleFilterOptions>, wiring: Wiring);
  constructor(...args: unknown[]) {
    const options = { ...readArguments(CHECKS, new.target, args, ["frequency", "type"]), rolloff: -6 };
    super({ context: options.context });
    this._filter = args[1] instanceof Wiring ? new Filter(options, args[1]) : new Filter(options);
    this._frequency = options.frequency;
    ({ input: this.input, output: this.output, detune: this.detune, ready: this.ready } = this._filter);
    this.channels = options.channels;
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return OnePoleFilter;
  }

  static override getDefaults(): OnePoleFilterOptions {
    return { ...ToneAudioNode.getDefaults(), frequency: 880, type: "lowpass", detune: 0, channels: 2 };
  }

  /** The cutoff. As in Tone, it is a plain property and not a Signal. A change starts at once, and is smoothed. */
  get frequency(): Unit.Frequency {
    return this._frequency;
  }
  set frequency(frequency: Unit.Frequency) {
    this.set({ frequency });
  }

  /** A change crossfades. */
  get type(): OnePoleFilterOptions["type"] {
    return this._filter.type === "highpass" ? "highpass" : "lowpass";
  }
  set type(type: OnePoleFilterOptions["type"]) {
    this.set({ type });
  }

  /** The filter as it is now, for the analysis functions of `buttertone/core`. It follows live modulation. */
  get design(): Design {
    return this._filter.design;
  }

  /** @internal */
  get _source(): Source {
    return this._filter._stage.source;
  }

  /** The linear gain at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return this._filter.getFrequencyResponse(len);
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<OnePoleFilterOptions>): this {
    const changes = readChanges(CHECKS, this, options);
    this._filter.set(withTime(changes, timeOf(options) ?? present(this.context, "detune" in changes)));
    this._frequency = changes.frequency ?? this._frequency;
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    this._filter.dispose();
    return super.dispose();
  }
}
