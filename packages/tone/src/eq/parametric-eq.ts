import type { Design, Oversample } from "@buttertone/core";
import { MAX_BANDS } from "@buttertone/core/preset";
import { refuse } from "@buttertone/core/check";
import { butterworth, plainLayout, realise, warp } from "@buttertone/core/design";
import { MixLaw, type ChainConfig } from "@buttertone/core/process";
import { chainOf, createHost, SHAPE_CHECKS, type HostedFilter } from "@buttertone/web-audio/main-thread";
import { Gain, ToneAudioNode, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import { drawResponse, timeFor } from "../filter/filter-model.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type Checks, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { environmentOf, present } from "../signal/environment.js";
import { checkBand, EQBand, planBand, type BandSettings, type EQBandOptions } from "./eq-band.js";

/** The options of a {@link ParametricEQ}. */
export interface ParametricEQOptions extends ToneAudioNodeOptions {
  /** 0 to 64 bands, in series; their number is fixed when the node is made. Default: one peak, at 0 dB. */
  bands: Partial<Omit<EQBandOptions, "context">>[];
  /** On the whole, before the bands. Default 0 dB. */
  preamp?: Unit.Decibels;
  /** 1 to 32, fixed when the node is made. Default 2. */
  channels: number;
  /** For all the bands together. `"4x"` keeps the analog shape of a band near 20 kHz. Default `"auto"`. */
  oversample: Oversample;
}

const CHECKS: Checks<{ bands: Partial<BandSettings>[]; preamp: number; channels: number; oversample: Oversample }> = {
  bands: (name, value, context) =>
    Array.isArray(value) && value.length <= MAX_BANDS
      ? Array.from(value, (band, i) => checkBand(i, band === undefined ? {} : band, context))
      : refuse(name, value, `an array of 0 to ${MAX_BANDS} bands`),
  preamp: check.finite,
  channels: check.channels,
  oversample: (name, value) => SHAPE_CHECKS.oversample(name, value, undefined),
};

/** A section whose zero cancels its pole. */
function plainGain(gain: number, sampleRate: number): Design {
  const section = { poles: 1, radius: 1, damping: 2, high: gain, band: 2 * gain, low: gain } as const;
  return realise(plainLayout("peaking", butterworth({ order: 1 }).sections, 1), [section], sampleRate / 4, sampleRate);
}

/**
 * Up to 64 filters in series, in one worklet. A band that is bypassed, or at 0 dB, costs next to nothing.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { ParametricEQ } from "buttertone";
 *
 * const eq = new ParametricEQ([
 *   { type: "highpass", frequency: 40, rolloff: -48 },
 *   { type: "peaking", frequency: 3000, Q: 2, gain: -12 },
 * ]).toDestination();
 * new Tone.LFO(0.5, 500, 5000).connect(eq.bands[1].frequency).start();
 * new Tone.Noise("pink").connect(eq).start();
 * ```
 */
export class ParametricEQ extends ToneAudioNode<ParametricEQOptions> {
  readonly name: string = "ParametricEQ";
  readonly input: Gain = new Gain({ context: this.context });
  readonly output: Gain = new Gain({ context: this.context });
  /** The bands, in the order in which the sound passes them. */
  readonly bands: readonly EQBand[];
  /** Decibels on the whole, before the bands. */
  readonly preamp: Signal<"decibels">;
  /** Resolves once the worklet has loaded, or is known to be out of reach. */
  readonly ready: Promise<void>;

  private readonly _preamp: LazySignal<"decibels">;
  private readonly _stage: HostedFilter;
  private readonly _channels: number;
  private _oversample: Oversample;

  constructor(bandsOrOptions?: ParametricEQOptions["bands"] | Partial<ParametricEQOptions>);
  constructor(...args: unknown[]) {
    const { context, bands, preamp, channels, oversample } = readArguments(CHECKS, new.target, args, ["bands"]);
    const plans = bands.map((band, i) => planBand(i, band, context.sampleRate));
    super({ context });
    this._channels = channels;
    this._oversample = oversample;
    const owner = { factor: () => this._chain.factor, update: (time: number) => this._stage.change(this._chain, time) };
    this.bands = Object.freeze(plans.map((plan) => new EQBand(context, plan, owner)));

    const host = createHost(environmentOf(context), channels);
    const controls = this.bands.map(({ _model }) => _model.params);
    this.preamp = this._preamp = new LazySignal(context, "preamp", "decibels", preamp);
    const sources = [host.addInput(this.input.output)];
    const amplified = host.addMix({ law: MixLaw.Decibels, sources }, [this._preamp.input]);
    this._stage = host.addFilter(amplified, controls, this._chain, this.output.input);
    this.ready = host.ready;
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return ParametricEQ;
  }

  static override getDefaults(): ParametricEQOptions {
    return { ...ToneAudioNode.getDefaults(), bands: [{}], preamp: 0, channels: 2, oversample: "auto" };
  }

  /** How much faster than its context the EQ runs. A change crossfades. */
  get oversample(): Oversample {
    return this._oversample;
  }
  set oversample(oversample: Oversample) {
    this.set({ oversample });
  }

  /** How many channels are equalised. */
  get channels(): number {
    return this._channels;
  }

  /** The preamp and all the bands as one design, for the analysis functions of `buttertone/core`. Its `type` and `frequency` are the first band's. */
  get design(): Design {
    const designs = this.bands.map(({ design }) => design);
    const gain = 10 ** (this._preamp.input.liveValue / 20);
    if (gain !== 1 || designs.length === 0)
      designs.push(plainGain(gain, designs[0]?.sampleRate ?? this.context.sampleRate));
    const [first] = designs;
    const sections = designs.flatMap(({ sections: own, frequency, sampleRate }) => {
      const ratio = warp(frequency, sampleRate) / warp(first.frequency, sampleRate);
      return own.map((section) => ({ ...section, radius: section.radius * ratio }));
    });
    const order = designs.reduce((sum, design) => sum + design.order, 0);
    return { ...first, order, sos: designs.flatMap(({ sos }) => sos), sections };
  }

  /** The linear gain of the whole at `len` frequencies, spaced as a Filter spaces them. */
  getFrequencyResponse(len = 128): Float32Array {
    return drawResponse(this.design, len, this.context.sampleRate);
  }

  /** The options, as plain data. */
  override get(): ParametricEQOptions {
    return { ...super.get(), bands: this.bands.map((band) => band.get()) };
  }

  /**
   * Changes several options together. Each entry of `bands` changes the band at its index.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<ParametricEQOptions>): this {
    const { bands = [], preamp, oversample = this._oversample } = readChanges(CHECKS, this, options);
    const { length } = this.bands;
    if (bands.length > length) refuse("bands.length", bands.length, `at most ${length}, as when the node was made`);
    const changes = bands.map((band, i) => this.bands[i]._prepare(band));
    const time = timeOf(options) ?? timeFor(this.context, changes);
    const reshapes = oversample !== this._oversample || changes.some((change) => change.reshapes);
    for (const change of changes) change.apply(time);
    if (preamp !== undefined) this._preamp.input.jump(preamp, timeOf(options) ?? present(this.context, true));
    this._oversample = oversample;
    if (reshapes) this._stage.change(this._chain, time);
    return this;
  }

  /** Disconnects the node and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._stage, this.preamp, ...this.bands]) part.dispose();
    return super.dispose();
  }

  private get _chain(): ChainConfig {
    return chainOf(
      this.bands.map(({ _config }) => _config),
      this._oversample,
      this.context.sampleRate,
    );
  }
}
