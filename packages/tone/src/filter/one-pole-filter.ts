import { checkChoice } from "@buttertone/core/check";
import type { Design } from "@buttertone/core";
import type { Source } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type Gain, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { OurNode } from "../options/our-node.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf, withTime } from "../options/timed.js";
import { flatTimeline, type Timeline } from "../options/timeline.js";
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
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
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
export class OnePoleFilter extends OurNode<OnePoleFilterOptions> {
  readonly name: string = "OnePoleFilter";
  readonly input: Gain;
  readonly output: Gain;
  /** Shifts `frequency`, in cents. Connect an LFO or an envelope here. */
  readonly detune: Signal<"cents">;
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays until then. */
  readonly ready: Promise<void>;

  private readonly _$filter: Filter;
  /** As it was written. */
  private readonly _$written: Timeline<{ frequency: Unit.Frequency }>;

  constructor(frequency?: Unit.Frequency, type?: OnePoleFilterOptions["type"]);
  constructor(options?: Partial<OnePoleFilterOptions>);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that the declarations leave it out
  constructor(options: Partial<OnePoleFilterOptions>, wiring: Wiring);
  constructor(...args: unknown[]) {
    const options = { ...readArguments(CHECKS, new.target, args, ["frequency", "type"]), rolloff: -6 };
    super({ context: options.context });
    this._$filter = args[1] instanceof Wiring ? new Filter(options, args[1]) : new Filter(options);
    const cutoff = this._$filter._$model.controls.frequency.input;
    this._$written = flatTimeline(this, { frequency: options.frequency }, (changes, time) =>
      cutoff.jump(check.frequency("frequency", changes.frequency, this.context), time),
    );
    ({ input: this.input, output: this.output, detune: this.detune, ready: this.ready } = this._$filter);
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return OnePoleFilter;
  }

  static override getDefaults(): OnePoleFilterOptions {
    return { ...ToneAudioNode.getDefaults(), frequency: 880, type: "lowpass", detune: 0, channels: "auto" };
  }

  /** The cutoff. As in Tone, it is a plain property and not a Signal. A change starts at once, and is smoothed. */
  get frequency(): Unit.Frequency {
    return this._$written.current.frequency;
  }
  set frequency(frequency: Unit.Frequency) {
    this.set({ frequency });
  }

  /** How many channels are filtered. */
  get channels(): number | "auto" {
    return this._$filter.channels;
  }

  /** A change crossfades. */
  get type(): OnePoleFilterOptions["type"] {
    return this._$filter.type === "highpass" ? "highpass" : "lowpass";
  }
  set type(type: OnePoleFilterOptions["type"]) {
    this.set({ type });
  }

  /** The filter as it is now, for the analysis functions of `buttertone/core`. It follows live modulation. */
  get design(): Design {
    return this._$filter.design;
  }

  /** @internal */
  get _$source(): Source {
    return this._$filter._$stage.source;
  }

  /** The linear gain at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return this._$filter.getFrequencyResponse(len);
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<OnePoleFilterOptions>): this {
    const { frequency, ...changes } = readChanges(CHECKS, this, options);
    const time = timeOf(options) ?? present(this.context, "detune" in changes);
    this._$filter.set(withTime(changes, time));
    if (frequency !== undefined) this._$written.add({ frequency }, time);
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    this._$filter.dispose();
    return super.dispose();
  }
}
