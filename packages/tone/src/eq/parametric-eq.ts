import type { Design, Oversample } from "@buttertone/core";
import { MAX_BANDS } from "@buttertone/core/preset";
import { checkInteger, refuse } from "@buttertone/core/check";
import { warp } from "@buttertone/core/design";
import type { ChainConfig, FilterConfig } from "@buttertone/core/process";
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
import { preampConfig, preampControls, preampDesign } from "./preamp.js";
import { SHORTEST_WARM_UP } from "./warm-up.js";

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

/** A band that was removed has faded out this long after two warm-ups: that of its own change, and of one that it waited for. */
const LINGER_SECONDS = 0.5;
/** The preamp's place, among the indices of the bands. */
const PREAMP = -1;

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
  /** The latest that was given out, and the preamp's. */
  private _revision = 0;
  private _preampRevision = 0;
  private _longestWarmUp = 0;
  /** The time of the latest change, of those that were not scheduled beyond Tone's `now()`. */
  private _lastTurn = 0;
  private readonly _owner: BandOwner = {
    indexOf: (band) => this._bands.indexOf(band),
    factor: () => this._chainOf(this._bands.map(({ _config }) => _config)).factor,
    update: (time) => this._play(this._bands, time),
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
    this._stage = host.addFilter(host.addInput(this.input.output), this._controls, this._chainAt(0), this.output.input);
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
      designs.push(preampDesign(gain, designs[0]?.sampleRate ?? this.context.sampleRate));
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
   * added or removed too. So a preset or a saved `get()` replaces all that was there. With `size`, or if more than one
   * band changes, the old curve crossfades to the new one. The preamp counts as a band. One band alone glides.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<ParametricEQOptions>): this {
    const { context, _bands: before } = this;
    const {
      bands = [],
      size,
      preamp,
      oversample = this._oversample,
    } = readChanges(CHECKS, this, options, "", ["channels"]);
    const most = Math.max(size ?? 0, before.length);
    if (bands.length > most) refuse("bands.length", bands.length, `at most ${most}; to add bands, give size too`);
    const length = Math.max(size ?? before.length, bands.length);
    const changes = bands.slice(0, before.length).map((band, i) => before[i]._prepare(band));
    const plans = Array.from({ length }, (_, i) => before[i] ?? planBand(i, bands[i] ?? {}, context.sampleRate));

    const moves = preamp !== undefined && preamp !== this.preamp.value;
    const time = this._inTurn(timeOf(options) ?? timeFor(context, [...changes, { moves }]));
    const touched = changes.flatMap((change, i) => (change.moves || change.reshapes ? i : []));
    if (preamp !== undefined && preamp !== this.preamp.getValueAtTime(time)) touched.unshift(PREAMP);
    // Bands that glided together could pass through any curve on their way. One alone is a slider.
    const renewed = size !== undefined || touched.length > 1 ? touched.at(0) : undefined;
    const reshapes =
      length !== before.length || oversample !== this._oversample || changes.some((change) => change.reshapes);
    for (const change of changes) change.apply(time);
    if (preamp !== undefined) this._preamp.input.jump(preamp, time);
    this._oversample = oversample;
    if (reshapes || renewed !== undefined)
      this._play(
        plans.map((plan) => (plan instanceof EQBand ? plan : new EQBand(context, plan, this._owner))),
        time,
        renewed,
      );
    return this;
  }

  /**
   * Adds a band with a crossfade, and returns it. The others keep their settings and their modulators.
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
    this._splice([...before.slice(0, index), added, ...before.slice(index)], added, index);
    return added;
  }

  /**
   * Takes a band out with a crossfade, and disposes of it. The others keep their settings and their modulators.
   *
   * @throws A RangeError if it is not one of `bands`, or the index of one.
   */
  remove(bandOrIndex: EQBand | number): this {
    const band = this._bands.find((each, i) => each === bandOrIndex || i === bandOrIndex);
    if (!band) {
      const given = bandOrIndex instanceof EQBand ? "a band that it does not have" : bandOrIndex;
      refuse("bandOrIndex", given, `one of this EQ's ${this.size} bands, or its index`);
    }
    this._splice(
      this._bands.filter((each) => each !== band),
      band,
      this._bands.indexOf(band),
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

  /** A change replaces any that waits for a later time, so it must not overtake one whose Signals have yet to jump. */
  private _inTurn(time: number): number {
    const turn = Math.max(time, this._lastTurn);
    if (turn <= present(this.context, true)) this._lastTurn = turn;
    return turn;
  }

  /**
   * Crossfades to some bands, and disposes of any that are not among them.
   *
   * @param renewed - The index of the first band that is to start afresh, or PREAMP. All that follow it do so too, since
   * a filter rings when its input changes.
   */
  private _play(bands: readonly EQBand[], asked: number, renewed = Infinity): void {
    const { _bands: before } = this;
    const time = this._inTurn(asked);
    if (bands.length !== before.length) this._bands = Object.freeze(bands);
    const revision = ++this._revision;
    if (renewed === PREAMP) this._preampRevision = revision;
    for (const band of bands.slice(Math.max(renewed, 0))) band._revision = revision;
    const chain = this._chainAt(time);
    this._longestWarmUp = Math.max(this._longestWarmUp, ...chain.filters.map(({ warmUp = 0 }) => warmUp));
    // The old filters must be ignoring jumps by the time that the Signals make theirs.
    this._stage.change(chain, Math.max(0, time - this.sampleTime), this._controls);
    for (const band of before) if (!bands.includes(band)) this._retire(band, time);
  }

  /** Plays some bands, which have gained or lost one at an index. A flat one makes no difference to those after it. */
  private _splice(bands: EQBand[], band: EQBand, index: number): void {
    const time = this._inTurn(present(this.context, false));
    this._play(bands, time, band._warmUpAt(time) > SHORTEST_WARM_UP ? index : Infinity);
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
    const silent = time + 2 * this._longestWarmUp + LINGER_SECONDS;
    if (!context.isOffline) context.setTimeout(free, Math.max(0, silent - context.now()));
  }

  private get _controls() {
    return [preampControls(this._preamp.input), ...this._bands.map(({ _model }) => _model.params)];
  }

  private _chainOf(filters: FilterConfig[]): ChainConfig {
    return chainOf(filters, this._oversample, this.context.sampleRate);
  }

  private _chainAt(time: number): ChainConfig {
    return this._chainOf([
      { ...preampConfig(this.context.sampleRate), revision: this._preampRevision },
      ...this._bands.map((band) => ({ ...band._config, warmUp: band._warmUpAt(time), revision: band._revision })),
    ]);
  }
}
