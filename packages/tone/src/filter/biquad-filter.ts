import type { Design, FilterType } from "@buttertone/core";
import {
  chainOf,
  createHost,
  FILTER_DEFAULTS,
  SHAPE_CHECKS,
  type HostedFilter,
} from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type Param, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { drawResponse } from "../response/sample.js";
import { environmentOf } from "../signal/environment.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { createModel, timeFor, type FilterModel } from "./filter-model.js";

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
  /** The number of channels, from 1 to 32. It cannot change after the node is created. Default 2. */
  channels: number;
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
export class BiquadFilter extends ToneAudioNode<BiquadFilterOptions> {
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
  /** How many channels are filtered. */
  readonly channels: number;
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays until then. */
  readonly ready: Promise<void>;

  private readonly _model: FilterModel;
  private readonly _stage: HostedFilter;

  constructor(frequency?: Unit.Frequency, type?: FilterType);
  constructor(options?: Partial<BiquadFilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["frequency", "type"]);
    const { context, channels } = options;
    super({ context });
    const Q = new LazySignal(context, "Q", "number", options.Q);
    const settings = { ...FILTER_DEFAULTS, ...options, family: "biquad" as const };
    const { controls, params } = (this._model = createModel(context, settings, { controls: { Q } }));
    this.frequency = controls.frequency.input;
    this.detune = controls.detune.input;
    this.Q = Q.input;
    this.gain = controls.gain.input;
    this.channels = channels;
    const host = createHost(environmentOf(context), channels);
    this._stage = host.addFilter(host.addInput(this.input), [params], this._chain, this.output);
    this.ready = host.ready;
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return BiquadFilter;
  }

  static override getDefaults(): BiquadFilterOptions {
    return { ...ToneAudioNode.getDefaults(), frequency: 350, type: "lowpass", Q: 1, gain: 0, detune: 0, channels: 2 };
  }

  /** A change crossfades. */
  get type(): FilterType {
    return this._model.shape.type;
  }
  set type(type: FilterType) {
    this.set({ type });
  }

  /** The filter as it is now, for the analysis functions of `buttertone/core`. It follows live modulation. */
  get design(): Design {
    return this._model.design(1);
  }

  /** The linear gain at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return drawResponse(this.design, len, this.context.sampleRate);
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<BiquadFilterOptions>): this {
    const change = this._model.prepare(readChanges(CHECKS, this, options));
    const time = timeOf(options) ?? timeFor(this.context, [change]);
    change.apply(time);
    if (change.reshapes) this._stage.change(this._chain, time);
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._stage, this._model, this._model.controls.Q]) part.dispose();
    return super.dispose();
  }

  private get _chain() {
    return chainOf([this._model.config], "none", this.context.sampleRate);
  }
}
