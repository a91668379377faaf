import type { Design, FilterType } from "@buttertone/core";
import {
  chainOf,
  FILTER_DEFAULTS,
  createHost,
  type Host,
  type HostedFilter,
  type Shape,
} from "@buttertone/web-audio/main-thread";
import { Gain, ToneAudioNode, type Signal, type Unit } from "tone";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { drawResponse } from "../response/sample.js";
import { environmentOf } from "../signal/environment.js";
import { createModel, playModel, timeFor, type Change, type FilterModel } from "./filter-model.js";
import { FILTER_CHECKS, type FilterOptions, type FilterRollOff } from "./filter-options.js";
import { Oversampled } from "./shaped.js";
import { Wiring } from "./wiring.js";

/**
 * A replacement for Tone.Filter. It has no bump at its cutoff, makes no zipper noise when a control moves, and stays
 * stable under any modulation.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter } from "buttertone";
 *
 * const filter = new Filter(800, "lowpass", -24).toDestination();
 * new Tone.LFO("4n", 200, 4000).connect(filter.frequency).start();
 * new Tone.Oscillator(110, "sawtooth").connect(filter).start();
 * ```
 */
export class Filter extends Oversampled<FilterOptions> {
  readonly name: string = "Filter";
  readonly input: Gain = new Gain({ context: this.context });
  readonly output: Gain = new Gain({ context: this.context });
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays until then. */
  readonly ready: Promise<void>;

  /** @internal */
  readonly _$stage: HostedFilter;
  /** @internal */
  readonly _$model: FilterModel;
  private readonly _$host: Host;

  constructor(frequency?: Unit.Frequency, type?: FilterType, rolloff?: FilterRollOff);
  constructor(options?: Partial<FilterOptions>);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that the declarations leave it out
  constructor(options: Partial<FilterOptions>, wiring: Wiring);
  constructor(...args: unknown[]) {
    const options = readArguments(FILTER_CHECKS, new.target, args, ["frequency", "type", "rolloff"]);
    const { context, channels } = options;
    const wiring = args[1] instanceof Wiring ? args[1] : undefined;
    const model = createModel(context, options, wiring?.model);
    super({ context });
    this._$model = model;

    const host = (this._$host = wiring?.host ?? createHost(environmentOf(context), channels));
    const source = wiring?.source ?? host.addInput(this.input.output);
    this._$stage = playModel(host, source, model, this.output.input);
    this.ready = host.ready;
    if (!wiring) host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return Filter;
  }

  static override getDefaults(): FilterOptions {
    return { ...ToneAudioNode.getDefaults(), ...FILTER_DEFAULTS };
  }

  /** The cutoff, where the level is 3.01 dB down. For a band it is the centre, and for a shelf the midpoint. */
  get frequency(): Signal<"frequency"> {
    return this._$model.controls.frequency;
  }

  /** Shifts `frequency`, in cents. Connect a second LFO or envelope here. */
  get detune(): Signal<"cents"> {
    return this._$model.controls.detune;
  }

  /**
   * For a lowpass, highpass or allpass, the resonance: 1 is flat, and more adds a peak. For a band, the centre
   * frequency divided by the width.
   */
  get Q(): Signal<"positive"> {
    return this._$model.controls.Q;
  }

  /** The boost or cut of a shelf or peak, in dB. */
  get gain(): Signal<"decibels"> {
    return this._$model.controls.gain;
  }

  /**
   * How hard an analog-style filter distorts, from 0 to 48 dB. The output level is compensated. Other families ignore
   * it.
   */
  get drive(): Signal<"decibels"> {
    return this._$model.controls.drive;
  }

  /** Blends a lowpass (0) through a bandpass (0.5) into a highpass (1). On a highpass it goes the other way. */
  get morph(): Signal<"normalRange"> {
    return this._$model.controls.morph;
  }

  /** How many channels are filtered. */
  get channels(): number | "auto" {
    return this._$host.channels;
  }

  /** The filter as it is now, for the analysis functions of `buttertone/core`. It follows live modulation. */
  get design(): Design {
    return this._$design;
  }

  /**
   * The linear gain at `len` frequencies from 20 Hz to 20 kHz, spaced as in Tone: frequency `i` is 20 + 19980 × (i /
   * len)² Hz.
   */
  getFrequencyResponse(len = 128): Float32Array {
    return drawResponse(this._$design, len, this.context.sampleRate);
  }

  /**
   * Changes several options together. Options such as `type` change at once, as in Tone. If a Signal changes in the
   * same call, everything changes at `Tone.now()`.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<FilterOptions>): this {
    const change = this._$prepare(options, timeOf(options));
    change.apply(timeOf(options) ?? timeFor(this.context, [change]));
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    super.dispose();
    this._$stage.dispose();
    this._$model.dispose();
    return this;
  }

  /**
   * Throws if `set` would, so that a larger node can refuse before it changes anything.
   *
   * @internal
   */
  _$prepare(options: Partial<FilterOptions>, asked: number | undefined, prefix = ""): Change {
    const { channels, ...changes } = readChanges(FILTER_CHECKS, this, options, prefix);
    const change = this._$model.prepare(changes, asked);
    const apply = (time: number) => {
      change.apply(time);
      this._$host.setChannels(channels);
    };
    return { ...change, apply };
  }

  /** @internal */
  get _$shape(): Shape {
    return this._$model.shape;
  }

  private get _$design(): Design {
    const { config, shape } = this._$model;
    return this._$model.design(chainOf([config], shape.oversample, this.context.sampleRate).factor);
  }
}
