import type { Design, FilterType } from "@buttertone/core";
import { createHost, FILTER_DEFAULTS, SHAPE_CHECKS, type Host } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type Param, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { OurNode } from "../options/our-node.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { drawResponse } from "../response/sample.js";
import { environmentOf } from "../signal/environment.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { createModel, playModel, timeFor, type FilterModel } from "./filter-model.js";

/** The options of a {@link BiquadFilter}. They mean what they do in Web Audio's BiquadFilterNode. */
export interface BiquadFilterOptions extends ToneAudioNodeOptions {
  /** Default 350 Hz. */
  frequency: Unit.Frequency;
  /** Default `"lowpass"`. */
  type: FilterType;
  /** For a lowpass or highpass it is in dB, and may be negative. Default 1. */
  Q: number;
  /** The boost or cut of a shelf or peak, in dB. Default 0. */
  gain: Unit.Decibels;
  /** Shifts `frequency`, in cents. Default 0. */
  detune: Unit.Cents;
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
}

const CHECKS = {
  frequency: check.frequency,
  type: (name: string, value: unknown) => SHAPE_CHECKS.type(name, value, undefined),
  Q: check.finite,
  gain: check.finite,
  detune: check.finite,
  channels: check.channels,
};

/**
 * A replacement for Tone.BiquadFilter: the same curves, with no zipper noise when a slider moves, and stable under any
 * modulation.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { BiquadFilter } from "buttertone";
 *
 * const filter = new BiquadFilter({ frequency: 400, Q: 12 }).toDestination();
 * filter.frequency.rampTo(4000, 2);
 * new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -18 }).connect(filter).start();
 * ```
 */
export class BiquadFilter extends OurNode<BiquadFilterOptions> {
  readonly name: string = "BiquadFilter";
  /** As in Tone, the input and the output are Web Audio nodes. */
  readonly input: GainNode = this.context.createGain();
  readonly output: GainNode = this.context.createGain();
  /** The cutoff, or the centre of a band, or the midpoint of a shelf. */
  readonly frequency: Param<"frequency">;
  /** Shifts `frequency`, in cents. */
  readonly detune: Param<"cents">;
  /** For a lowpass or highpass, the gain at the cutoff in dB. For a band, its centre over its width. */
  readonly Q: Param<"number">;
  /** The boost or cut of a shelf or peak, in dB. */
  readonly gain: Param<"decibels">;
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays until then. */
  readonly ready: Promise<void>;

  private readonly _$model: FilterModel;
  private readonly _$host: Host;

  constructor(frequency?: Unit.Frequency, type?: FilterType);
  constructor(options?: Partial<BiquadFilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["frequency", "type"]);
    const { context, channels } = options;
    super({ context });
    const Q = new LazySignal(context, "Q", "number", options.Q);
    const settings = { ...FILTER_DEFAULTS, ...options, family: "biquad" as const };
    const { controls } = (this._$model = createModel(context, settings, { controls: { Q } }));
    this.frequency = controls.frequency.input;
    this.detune = controls.detune.input;
    this.Q = Q.input;
    this.gain = controls.gain.input;
    const host = (this._$host = createHost(environmentOf(context), channels));
    playModel(host, host.addInput(this.input), this._$model, this.output);
    this.ready = host.ready;
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return BiquadFilter;
  }

  static override getDefaults(): BiquadFilterOptions {
    return {
      ...ToneAudioNode.getDefaults(),
      frequency: 350,
      type: "lowpass",
      Q: 1,
      gain: 0,
      detune: 0,
      channels: "auto",
    };
  }

  /** How many channels are filtered. */
  get channels(): number | "auto" {
    return this._$host.channels;
  }

  /** A change crossfades. */
  get type(): FilterType {
    return this._$model.shape.type;
  }
  set type(type: FilterType) {
    this.set({ type });
  }

  /** The filter as it is now, for the analysis functions of `buttertone/core`. It follows live modulation. */
  get design(): Design {
    return this._$model.design(1);
  }

  /** The linear gain at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return drawResponse(this._$model.design(1), len, this.context.sampleRate);
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<BiquadFilterOptions>): this {
    const { channels, ...changes } = readChanges(CHECKS, this, options);
    const change = this._$model.prepare(changes, timeOf(options));
    change.apply(timeOf(options) ?? timeFor(this.context, [change]));
    this._$host.setChannels(channels);
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._$host, this._$model, this._$model.controls.Q]) part.dispose();
    return super.dispose();
  }
}
