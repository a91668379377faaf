import type { Design, FilterType } from "@buttertone/core";
import type { ChainConfig } from "@buttertone/core/process";
import { chainOf, FILTER_DEFAULTS, createHost, type HostedFilter, type Shape } from "@buttertone/web-audio/main-thread";
import { Gain, ToneAudioNode, type Signal, type Unit } from "tone";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { drawResponse } from "../response/sample.js";
import { environmentOf } from "../signal/environment.js";
import { warnOfDrivenCutoff } from "./driven-cutoff.js";
import { createModel, timeFor, type Change, type FilterModel } from "./filter-model.js";
import { FILTER_CHECKS, type FilterOptions, type FilterRollOff } from "./filter-options.js";
import { Oversampled } from "./shaped.js";
import { Wiring } from "./wiring.js";

/**
 * A drop-in for Tone.Filter that is flat, silent in motion, and stable under any modulation.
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
  /** Resolves once the worklet has loaded, or is known to be out of reach. The node plays before that too. */
  readonly ready: Promise<void>;

  /** @internal */
  readonly _stage: HostedFilter;
  private readonly _model: FilterModel;
  private readonly _channels: number;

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
    this._model = model;
    this._channels = channels;

    const host = wiring?.host ?? createHost(environmentOf(context), channels);
    const source = wiring?.source ?? host.addInput(this.input.output);
    this._stage = host.addFilter(source, [model.params], this._chain, this.output.input);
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

  /** Cutoff (-3.01 dB), centre or shelf midpoint. */
  get frequency(): Signal<"frequency"> {
    return this._model.controls.frequency;
  }

  /** Cents on top of `frequency`; the place for a second modulator. */
  get detune(): Signal<"cents"> {
    return this._model.controls.detune;
  }

  /** Lowpass, highpass, allpass: resonance, where 1 is flat. Bands: centre over width. */
  get Q(): Signal<"positive"> {
    return this._model.controls.Q;
  }

  /** Decibels of the whole shelf or peak. */
  get gain(): Signal<"decibels"> {
    return this._model.controls.gain;
  }

  /** Decibels into a circuit's saturation, 0 to 48, with the level made up afterwards. Linear families ignore it. */
  get drive(): Signal<"decibels"> {
    return this._model.controls.drive;
  }

  /** From 0 to 1, carries a lowpass through a bandpass to a highpass, or a highpass the other way. */
  get morph(): Signal<"normalRange"> {
    return this._model.controls.morph;
  }

  /** How many channels are filtered. */
  get channels(): number {
    return this._channels;
  }

  /** The filter as it is now, for the analysis functions of `buttertone/core`. It follows live modulation. */
  get design(): Design {
    return this._model.design(this._chain.factor);
  }

  /** The linear gain at `len` frequencies from 20 Hz to 20 kHz, spaced as Tone.Filter spaces them. */
  getFrequencyResponse(len = 128): Float32Array {
    return drawResponse(this.design, len, this.context.sampleRate);
  }

  /**
   * Changes several options together. The shape changes at once, as in Tone; if a Signal changes
   * with it, both land at Tone's `now()`.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<FilterOptions>): this {
    const change = this._prepare(options);
    change.apply(timeOf(options) ?? timeFor(this.context, [change]));
    return this;
  }

  /** Disconnects the node and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    super.dispose();
    this._stage.dispose();
    this._model.dispose();
    return this;
  }

  /**
   * Throws if `set` would, so that a larger node can refuse before it changes anything.
   *
   * @internal
   */
  _prepare(options: Partial<FilterOptions>, prefix = ""): Change {
    const change = this._model.prepare(readChanges(FILTER_CHECKS, this, options, prefix));
    const apply = (time: number) => {
      change.apply(time);
      if (change.reshapes) this._stage.change(this._chain, time);
    };
    return { ...change, apply };
  }

  /**
   * Has every later value for `frequency` answered by a warning that names the option to use.
   *
   * @param estimate - Gives the cutoff while its modulator cannot be read, as before audio has started.
   * @internal
   */
  _markCutoffDriven(option: string, estimate: () => number): void {
    this._model.controls.frequency.input.estimate = estimate;
    this._model.controls.frequency.input.onValue = (hz) => warnOfDrivenCutoff(hz, option);
  }

  /** @internal */
  get _shape(): Shape {
    return this._model.shape;
  }

  private get _chain(): ChainConfig {
    return chainOf([this._model.config], this.oversample, this.context.sampleRate);
  }
}
