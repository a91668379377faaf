import type { Design, Oversample } from "@buttertone/core";
import { MAX_BANDS } from "@buttertone/core/preset";
import { checkInteger, refuse } from "@buttertone/core/check";
import { butterworth, plainLayout, realise, warp } from "@buttertone/core/design";
import { MixLaw, type ChainConfig } from "@buttertone/core/process";
import { chainOf, createHost, SHAPE_CHECKS, type HostedFilter } from "@buttertone/web-audio/main-thread";
import { Gain, isObject, ToneAudioNode, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import { timeFor } from "../filter/filter-model.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type Checks, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { drawResponse } from "../response/sample.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { environmentOf, present } from "../signal/environment.js";
import { checkBand, EQBand, planBand, type BandOwner, type BandSettings, type EQBandOptions } from "./eq-band.js";

/** The options of a {@link ParametricEQ}. */
export interface ParametricEQOptions extends ToneAudioNodeOptions {
  /** 0 to 64 bands, in series. Default: one peak, at 0 dB. */
  bands: Partial<Omit<EQBandOptions, "context">>[];
  /**
   * The number of bands. If it is more than the length of `bands`, the extra ones are peaks at 0 dB. `set` adds and
   * removes them at the end.
   */
  size?: number;
  /** The level of the whole EQ, applied before the bands. Default 0 dB. */
  preamp?: Unit.Decibels;
  /** The number of channels, from 1 to 32. It cannot change after the node is created. Default 2. */
  channels: number;
  /** Oversampling, for all the bands. `"4x"` keeps the analog shape of a band near 20 kHz. Default `"auto"`. */
  oversample: Oversample;
}

const CHECKS: Checks<{
  bands: Partial<BandSettings>[];
  size: number | undefined;
  preamp: number;
  channels: number;
  oversample: Oversample;
}> = {
  bands: (name, value, context) =>
    Array.isArray(value) && value.length <= MAX_BANDS
      ? Array.from(value, (band, i) => checkBand(i, band === undefined ? {} : band, context))
      : refuse(name, value, `an array of 0 to ${MAX_BANDS} bands`),
  size: (name, value) => checkInteger(name, value, 0, MAX_BANDS),
  preamp: check.finite,
  channels: check.channels,
  oversample: (name, value) => SHAPE_CHECKS.oversample(name, value, undefined),
};

/** By then a band that was removed has faded out, even if it had to wait for another crossfade. */
const LINGER_SECONDS = 0.5;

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
  /** The level of the whole EQ in dB, applied before the bands. */
  readonly preamp: Signal<"decibels">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _preamp: LazySignal<"decibels">;
  private readonly _stage: HostedFilter;
  private readonly _channels: number;
  private _oversample: Oversample;
  private _bands: readonly EQBand[];
  /** For each band that has been removed and may still be heard, what frees its nodes. */
  private readonly _lingering = new Set<() => void>();
  private readonly _owner: BandOwner = {
    indexOf: (band) => this._bands.indexOf(band),
    factor: () => this._chain.factor,
    update: (time) => this._stage.change(this._chain, time, this._controls),
  };

  constructor(bandsOrOptions?: ParametricEQOptions["bands"] | Partial<ParametricEQOptions>);
  constructor(...args: unknown[]) {
    const { context, bands, size, preamp, channels, oversample } = readArguments(CHECKS, new.target, args, ["bands"]);
    const isListed = size === undefined || (isObject(args[0]) && "bands" in args[0]);
    const length = Math.max(size ?? 0, isListed ? bands.length : 0);
    const plans = Array.from({ length }, (_, i) => planBand(i, bands[i] ?? {}, context.sampleRate));
    super({ context });
    this._channels = channels;
    this._oversample = oversample;
    this._bands = Object.freeze(plans.map((plan) => new EQBand(context, plan, this._owner)));

    const host = createHost(environmentOf(context), channels);
    this.preamp = this._preamp = new LazySignal(context, "preamp", "decibels", preamp);
    const sources = [host.addInput(this.input.output)];
    const amplified = host.addMix({ law: MixLaw.Decibels, sources }, [this._preamp.input]);
    this._stage = host.addFilter(amplified, this._controls, this._chain, this.output.input);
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

  /** The bands, in the order in which the sound passes them. It is a new array whenever one comes or goes. */
  get bands(): readonly EQBand[] {
    return this._bands;
  }

  /** The number of bands, from 0 to 64. A change adds or removes them at the end, with a crossfade. */
  get size(): number {
    return this._bands.length;
  }
  set size(size: number) {
    this.set({ size });
  }

  /** Oversampling: how much faster than the sample rate the EQ runs. A change crossfades. */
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

  /** The linear gain of the whole EQ at `len` frequencies, from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return drawResponse(this.design, len, this.context.sampleRate);
  }

  /** Returns the options as plain data, which you can store as JSON. */
  override get(): ParametricEQOptions {
    return { ...super.get(), size: this.size, bands: this.bands.map((band) => band.get()) };
  }

  /**
   * Changes several options together. Each entry of `bands` changes the band at its index, and with `size`, bands are
   * added or removed too. So a preset or a saved `get()` replaces all that was there.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<ParametricEQOptions>): this {
    const { context, _bands: before } = this;
    const {
      bands = [],
      size = before.length,
      preamp,
      oversample = this._oversample,
    } = readChanges(CHECKS, this, options, "", ["channels"]);
    const most = Math.max(size, before.length);
    if (bands.length > most) refuse("bands.length", bands.length, `at most ${most}; to add bands, give size too`);
    const length = Math.max(size, bands.length);
    const changes = bands.slice(0, before.length).map((band, i) => before[i]._prepare(band));
    const plans = Array.from({ length }, (_, i) => before[i] ?? planBand(i, bands[i] ?? {}, context.sampleRate));

    const time =
      timeOf(options) ?? timeFor(context, [...changes, { moves: length !== before.length && preamp !== undefined }]);
    const reshapes =
      length !== before.length || oversample !== this._oversample || changes.some((change) => change.reshapes);
    for (const change of changes) change.apply(time);
    if (preamp !== undefined) this._preamp.input.jump(preamp, timeOf(options) ?? present(context, true));
    this._oversample = oversample;
    if (reshapes)
      this._play(
        plans.map((plan) => (plan instanceof EQBand ? plan : new EQBand(context, plan, this._owner))),
        time,
      );
    return this;
  }

  /**
   * Adds a band with a crossfade, and returns it. The others keep their state and their modulators.
   *
   * @param index - Its place among the bands. Default: the end.
   * @throws A RangeError, with nothing changed, if an option or the index is bad, or if there are 64 bands already.
   */
  add(band: ParametricEQOptions["bands"][number] = {}, index: number = this.size): EQBand {
    const { context, _bands: before, size } = this;
    if (size === MAX_BANDS) refuse("size", size + 1, `at most ${MAX_BANDS}; remove a band first`);
    checkInteger("index", index, 0, size);
    const added = new EQBand(
      context,
      planBand(index, checkBand(index, band, context), context.sampleRate),
      this._owner,
    );
    this._play([...before.slice(0, index), added, ...before.slice(index)], present(context, false));
    return added;
  }

  /**
   * Takes a band out with a crossfade, and disposes of it. The others keep their state and their modulators.
   *
   * @throws A RangeError if it is not one of `bands`, or the index of one.
   */
  remove(bandOrIndex: EQBand | number): this {
    const band = this._bands.find((each, i) => each === bandOrIndex || i === bandOrIndex);
    if (!band) {
      const given = bandOrIndex instanceof EQBand ? "a band that it does not have" : bandOrIndex;
      refuse("bandOrIndex", given, `one of this EQ's ${this.size} bands, or its index`);
    }
    this._play(
      this._bands.filter((each) => each !== band),
      present(this.context, false),
    );
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._stage, this.preamp, ...this.bands]) part.dispose();
    for (const free of this._lingering) free();
    return super.dispose();
  }

  /** Crossfades to some bands, and disposes of any that are not among them. */
  private _play(bands: EQBand[], time: number): void {
    const removed = this._bands.filter((band) => !bands.includes(band));
    this._bands = Object.freeze(bands);
    this._owner.update(time);
    for (const band of removed) this._retire(band, time);
  }

  /** Its controls play on while it fades out. An offline render has not played them yet, so there they last as long as the EQ. */
  private _retire(band: EQBand, time: number): void {
    const { context } = this;
    const { params } = band._model;
    const stops = params.map((param) => param.linger());
    const free = () => {
      if (!this._lingering.delete(free)) return;
      this._stage.release(params);
      for (const stop of stops) stop();
    };
    this._lingering.add(free);
    band.dispose();
    if (!context.isOffline) context.setTimeout(free, Math.max(0, time - context.now()) + LINGER_SECONDS);
  }

  private get _controls() {
    return this._bands.map(({ _model }) => _model.params);
  }

  private get _chain(): ChainConfig {
    return chainOf(
      this.bands.map(({ _config }) => _config),
      this._oversample,
      this.context.sampleRate,
    );
  }
}
