import type { Design, Oversample } from "@buttertone/core";
import { MAX_BANDS } from "@buttertone/core/preset";
import { checkInteger, refuse } from "@buttertone/core/check";
import { warp } from "@buttertone/core/design";
import type { ChainConfig } from "@buttertone/core/process";
import {
  chainOf,
  createHost,
  SHAPE_CHECKS,
  type Channels,
  type Host,
  type HostedFilter,
} from "@buttertone/web-audio/main-thread";
import { Gain, isObject, ToneAudioNode, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import { timeFor } from "../filter/filter-model.js";
import * as check from "../options/checks.js";
import { OurNode } from "../options/our-node.js";
import { readArguments, readChanges, type Checks, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { Timeline } from "../options/timeline.js";
import { drawResponse } from "../response/sample.js";
import { whenDue } from "../signal/audio-timer.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { environmentOf, present } from "../signal/environment.js";
import { restingValue } from "../signal/resting.js";
import { checkBand, EQBand, planBand, type BandOwner, type BandSettings, type EQBandOptions } from "./eq-band.js";
import { changeLineup, PREAMP, type Lineup, type LineupChange } from "./lineup.js";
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
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
  /** Oversampling, for all the bands. `"4x"` keeps the analog shape of a band near 20 kHz. Default `"auto"`. */
  oversample: Oversample;
}

const CHECKS: Checks<{
  bands: Partial<BandSettings>[];
  size: number | undefined;
  preamp: number;
  channels: Channels;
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
export class ParametricEQ extends OurNode<ParametricEQOptions> {
  readonly name: string = "ParametricEQ";
  readonly input: Gain = new Gain({ context: this.context });
  readonly output: Gain = new Gain({ context: this.context });
  /** The level of the whole EQ in dB, applied before the bands. */
  readonly preamp: Signal<"decibels">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _$preamp: LazySignal<"decibels">;
  private readonly _$stage: HostedFilter;
  private readonly _$host: Host;
  private readonly _$lineup: Timeline<Lineup, LineupChange>;
  /** Those that it has now, and those that are still to come. */
  private readonly _$living = new Set<EQBand>();
  /** For each band that has been removed and may still be heard, what frees its nodes. */
  private readonly _$lingering = new Set<() => void>();
  /** The latest that was given out. */
  private _$revision = 0;
  private _$longestWarmUp = 0;
  /** The time of the latest change, of those that were not scheduled beyond Tone's `now()`. */
  private _$lastTurn = 0;
  private readonly _$owner: BandOwner = {
    indexOf: (band) => this.bands.indexOf(band),
    factor: () =>
      chainOf(
        this.bands.map((band) => band._$configAt(present(this.context, true))),
        this.oversample,
        this.context.sampleRate,
      ).factor,
    update: (time) => this._$change({}, time),
  };

  constructor(bandsOrOptions?: ParametricEQOptions["bands"] | Partial<ParametricEQOptions>);
  constructor(...args: unknown[]) {
    const { context, bands, size, preamp, channels, oversample } = readArguments(CHECKS, new.target, args, ["bands"]);
    const isListed = size === undefined || (isObject(args[0]) && "bands" in args[0]);
    const length = Math.max(size ?? 0, isListed ? bands.length : 0);
    const plans = Array.from({ length }, (_, i) => planBand(i, bands[i] ?? {}, context.sampleRate));
    super({ context });
    const first: Lineup = {
      bands: Object.freeze(plans.map((plan) => this._$create(plan))),
      oversample,
      revisions: new Map(),
    };
    this._$lineup = new Timeline(this, first, {
      reduce: changeLineup,
      play: (lineup, time) => this._$play(lineup, time),
    });

    const host = (this._$host = createHost(environmentOf(context), channels));
    this.preamp = this._$preamp = new LazySignal(context, "preamp", "decibels", preamp);
    const source = host.addInput(this.input.output);
    this._$stage = host.addFilter(source, this._$controlsOf(first), this._$chainOf(first, 0), this.output.input);
    this.ready = host.ready;
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return ParametricEQ;
  }

  static override getDefaults(): ParametricEQOptions {
    return { ...ToneAudioNode.getDefaults(), bands: [{}], preamp: 0, channels: "auto", oversample: "auto" };
  }

  /** The bands, in the order in which the sound passes them. It is a new array whenever one comes or goes. */
  get bands(): readonly EQBand[] {
    return this._$lineup.current.bands;
  }

  /** The number of bands, from 0 to 64. A change adds or removes them at the end, with a crossfade. */
  get size(): number {
    return this.bands.length;
  }
  set size(size: number) {
    this.set({ size });
  }

  /** Oversampling: how much faster than the sample rate the EQ runs. A change crossfades. */
  get oversample(): Oversample {
    return this._$lineup.current.oversample;
  }
  set oversample(oversample: Oversample) {
    this.set({ oversample });
  }

  /** How many channels are equalised. */
  get channels(): number | "auto" {
    return this._$host.channels;
  }

  /** The preamp and all the bands as one design, for the analysis functions of `buttertone/core`. Its `type` and `frequency` are the first band's. */
  get design(): Design {
    const designs = this.bands.map(({ design }) => design);
    const gain = 10 ** (this._$preamp.input.liveValue / 20);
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
    const { context } = this;
    const asked = timeOf(options);
    const lineup = this._$lineup.at(asked ?? present(context, true));
    const { bands: before } = lineup;
    const { bands = [], size, preamp, channels, oversample = lineup.oversample } = readChanges(CHECKS, this, options);
    const most = Math.max(size ?? 0, before.length);
    if (bands.length > most) refuse("bands.length", bands.length, `at most ${most}; to add bands, give size too`);
    const length = Math.max(size ?? before.length, bands.length);
    const changes = bands.slice(0, before.length).map((band, i) => before[i]._$prepare(band, asked));
    const plans = Array.from({ length }, (_, i) => i)
      .slice(before.length)
      .map((i) => planBand(i, bands[i] ?? {}, context.sampleRate));

    const moves = preamp !== undefined && preamp !== restingValue(this.preamp);
    const time = this._$inTurn(asked ?? timeFor(context, [...changes, { moves }]));
    const touched = changes.flatMap((change, i) => (change.moves || change.reshapes ? i : []));
    if (preamp !== undefined && preamp !== this.preamp.getValueAtTime(time)) touched.unshift(PREAMP);
    // Bands that glided together could pass through any curve on their way. One alone is a slider.
    const renewed = size !== undefined || touched.length > 1 ? touched.at(0) : undefined;
    const reshapes =
      length !== before.length || oversample !== lineup.oversample || changes.some((change) => change.reshapes);
    for (const change of changes) change.apply(time);
    if (preamp !== undefined) this._$preamp.input.jump(preamp, time);
    const added = plans.map((plan) => this._$create(plan));
    if (reshapes || renewed !== undefined)
      this._$change({ oversample: options.oversample, added, removed: before.slice(length), renewed }, time);
    this._$host.setChannels(channels);
    return this;
  }

  /**
   * Adds a band with a crossfade, and returns it. The others keep their settings and their modulators.
   *
   * @param index - Its place among the bands. Default: the end.
   * @throws A RangeError, with nothing changed, if an option or the index is bad, or if there are 64 bands already.
   */
  add(band: ParametricEQOptions["bands"][number] = {}, index: number = this.size): EQBand {
    const { context, size } = this;
    if (size === MAX_BANDS) refuse("size", size + 1, `at most ${MAX_BANDS}; remove a band first`);
    checkInteger("index", index, 0, size);
    const added = this._$create(planBand(index, checkBand(index, band, context), context.sampleRate));
    this._$splice({ added: [added], index }, added, index);
    return added;
  }

  /**
   * Takes a band out with a crossfade, and disposes of it. The others keep their settings and their modulators.
   *
   * @throws A RangeError if it is not one of `bands`, or the index of one.
   */
  remove(bandOrIndex: EQBand | number): this {
    const band = this.bands.find((each, i) => each === bandOrIndex || i === bandOrIndex);
    if (!band) {
      const given = bandOrIndex instanceof EQBand ? "a band that it does not have" : bandOrIndex;
      refuse("bandOrIndex", given, `one of this EQ's ${this.size} bands, or its index`);
    }
    this._$splice({ removed: [band] }, band, this.bands.indexOf(band));
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._$stage, this.preamp, ...this._$living]) part.dispose();
    for (const free of this._$lingering) free();
    return super.dispose();
  }

  /** A change replaces any that waits for a later time, so it must not overtake one whose Signals have yet to jump. */
  private _$inTurn(time: number): number {
    const turn = Math.max(time, this._$lastTurn);
    if (turn <= present(this.context, true)) this._$lastTurn = turn;
    return turn;
  }

  private _$create(plan: ReturnType<typeof planBand>): EQBand {
    const band = new EQBand(this.context, plan, this._$owner);
    this._$living.add(band);
    return band;
  }

  /** Crossfades to the bands as they then are, and disposes of those that are removed. */
  private _$change(change: Omit<LineupChange, "revision">, asked: number): void {
    const time = this._$inTurn(asked);
    this._$lineup.add({ ...change, revision: ++this._$revision }, time);
    for (const band of change.removed ?? []) whenDue(this.context, time, () => this._$retire(band, time));
  }

  private _$play(lineup: Lineup, time: number): void {
    const chain = this._$chainOf(lineup, time);
    this._$longestWarmUp = Math.max(this._$longestWarmUp, ...chain.filters.map(({ warmUp = 0 }) => warmUp));
    // The old filters must be ignoring jumps by the time that the Signals make theirs.
    this._$stage.change(chain, Math.max(0, time - this.sampleTime), this._$controlsOf(lineup));
  }

  /** Adds or removes one band at an index. A flat one makes no difference to those after it. */
  private _$splice(change: Omit<LineupChange, "revision">, band: EQBand, index: number): void {
    const time = this._$inTurn(present(this.context, false));
    this._$change({ ...change, renewed: band._$warmUpAt(time) > SHORTEST_WARM_UP ? index : undefined }, time);
  }

  /** Its controls play on while it fades out. An offline render has not played them yet, so there they last as long as the EQ. */
  private _$retire(band: EQBand, time: number): void {
    const { context } = this;
    if (this.disposed || !this._$living.delete(band)) return;
    const { params } = band._$model;
    const stops = params.map((param) => param.linger());
    const free = () => {
      if (!this._$lingering.delete(free)) return;
      this._$stage.release(params);
      for (const stop of stops) stop();
    };
    this._$lingering.add(free);
    band.dispose();
    const silent = time + 2 * this._$longestWarmUp + LINGER_SECONDS;
    if (!context.isOffline) context.setTimeout(free, Math.max(0, silent - context.now()));
  }

  private _$controlsOf({ bands }: Lineup) {
    return [preampControls(this._$preamp.input), ...bands.map(({ _$model }) => _$model.params)];
  }

  private _$chainOf({ bands, oversample, revisions }: Lineup, time: number): ChainConfig {
    const { sampleRate } = this.context;
    const filters = bands.map((band) => ({
      ...band._$configAt(time),
      warmUp: band._$warmUpAt(time),
      revision: revisions.get(band) ?? 0,
    }));
    return chainOf(
      [{ ...preampConfig(sampleRate), revision: revisions.get(PREAMP) ?? 0 }, ...filters],
      oversample,
      sampleRate,
    );
  }
}
