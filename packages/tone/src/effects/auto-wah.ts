import {
  addUnit,
  createEffectHost,
  FILTER_DEFAULTS,
  nativeFollower,
  warnOnce,
  type HostedFilter,
} from "@buttertone/web-audio/main-thread";
import { Gain, ToneAudioNode, type BaseContext, type Signal, type Unit } from "tone";
import { markCutoffDriven } from "../filter/driven-cutoff.js";
import { createModel, playModel, timeFor, type FilterModel } from "../filter/filter-model.js";
import type { FilterOptions } from "../filter/filter-options.js";
import { Filter } from "../filter/filter.js";
import { innerFilter } from "../filter/inner-filter.js";
import { Wiring } from "../filter/wiring.js";
import * as check from "../options/checks.js";
import { isPlain } from "../options/nested.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { flatTimeline, type Timeline } from "../options/timeline.js";
import { series, transferOf, type Transfer } from "../response/transfer.js";
import { LazyParam } from "../signal/lazy-param.js";
import { environmentOf, present } from "../signal/environment.js";
import { toNumber } from "../signal/units.js";
import { Effect, EFFECT_CHECKS, type EffectOptions } from "./effect.js";
import { reportedCutoff } from "./reported-cutoff.js";

/** The options of an {@link AutoWah}. By default it sweeps from 100 Hz up by 6 octaves. */
export interface AutoWahOptions extends EffectOptions {
  /** The input level at which the filter is fully open. Default 0 dB. */
  sensitivity: Unit.Decibels;
  /** The swept filter's resonance. Default 2. */
  Q: Unit.Positive;
  /** The gain of a peak that follows the cutoff. Default 2 dB. */
  gain: Unit.Decibels;
  /** The response time: how slowly the cutoff follows the input level. Default 0.2 s. */
  follower: Unit.Time;
  /**
   * Any options of the swept Filter except `frequency`. Its rolloff defaults to -48, and `{ family: "biquad" }` is
   * Tone's sound.
   */
  filter: Partial<Omit<FilterOptions, "context" | "frequency">>;
}

const seconds = /* @__PURE__ */ check.quantity("time", "a time from 0 up");

const CHECKS = /* @__PURE__ */ Object.assign({}, EFFECT_CHECKS, {
  sensitivity: /* @__PURE__ */ check.clamped(-120, 120),
  Q: check.notNegative,
  gain: check.finite,
  // As in Tone, it is kept as it was written.
  follower: (name: string, value: unknown, context: BaseContext) => (seconds(name, value, context), value as Unit.Time),
  filter: /* @__PURE__ */ innerFilter("baseFrequency"),
});

/** Presets for old versions of Tone give `follower` as `{ attack, release }`, which Tone passes over. */
function withoutOldFollower(given: unknown): unknown {
  if (!isPlain(given) || !isPlain(given.follower)) return given;
  if (!("attack" in given.follower || "release" in given.follower)) return given;
  warnOnce("follower takes a single time, so its attack and release are ignored.");
  return { ...given, follower: undefined };
}

const cornerOf = (follower: Unit.Time, context: BaseContext) => 1 / Math.max(toNumber(context, "time", follower), 0);

/**
 * A replacement for Tone.AutoWah: a {@link Filter} of any family, and a peak, swept by the level of their input.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { AutoWah } from "buttertone";
 *
 * const wah = new AutoWah({ octaves: 5, sensitivity: -12, Q: 8, filter: { family: "ladder" } }).toDestination();
 * new Tone.Synth({ oscillator: { type: "sawtooth" } }).connect(wah).triggerAttackRelease("E2", "2n");
 * ```
 */
export class AutoWah extends Effect<AutoWahOptions> {
  readonly name: string = "AutoWah";
  /** The filter that is swept. The sweep takes the place of its `frequency`. */
  readonly filter: Filter;
  /** The swept filter's resonance. */
  readonly Q: Signal<"positive">;
  /** The gain of the peak that follows the cutoff. */
  readonly gain: Signal<"decibels">;

  /** Owns the filter's Signals, of which the follower needs one before the filter is made. */
  private readonly _$swept: FilterModel;
  private readonly _$peak: { model: FilterModel; stage: HostedFilter; output: Gain };
  private readonly _$controls: Record<"baseFrequency" | "octaves" | "sensitivity" | "corner", LazyParam<"number">>;
  private readonly _$filter: Filter;
  private readonly _$following: Timeline<{ sensitivity: number; follower: Unit.Time }>;

  constructor(baseFrequency?: Unit.Frequency, octaves?: Unit.Positive, sensitivity?: Unit.Decibels);
  constructor(options?: Partial<AutoWahOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args.map(withoutOldFollower), [
      "baseFrequency",
      "octaves",
      "sensitivity",
    ]);
    const { context, baseFrequency, Q, gain, sensitivity, follower } = options;
    const settings = { ...FILTER_DEFAULTS, Q, ...options.filter, frequency: baseFrequency };
    const swept = createModel(context, settings);
    const host = createEffectHost(environmentOf(context), settings.channels);
    const control = (label: string, value: number) => new LazyParam(context, label, "number", value);
    const controls = {
      baseFrequency: control("baseFrequency", baseFrequency),
      octaves: control("octaves", options.octaves),
      sensitivity: control("sensitivity", sensitivity),
      corner: control("follower", cornerOf(follower, context)),
    };
    // The follower runs first. The filter, which comes next, adds the input that it reads.
    const drives = [swept.controls.frequency.input];
    addUnit(host, { unit: "Follower", source: ~0, parameters: controls, drives, standIn: nativeFollower });
    const filter = new Filter(
      { ...settings, context },
      new Wiring(host, undefined, { controls: swept.controls, config: swept.config }),
    );
    const { frequency, detune } = swept.controls;
    const model = createModel(
      context,
      { ...FILTER_DEFAULTS, type: "peaking", gain },
      { controls: { frequency, detune } },
    );
    const output = new Gain({ context });
    const lead = filter._$stage.source;
    const stage = playModel(host, lead, model, output.input);
    super(options, { host, input: filter.input, stage: stage.source, output, lead });
    this.filter = this._$filter = filter;
    const reported = reportedCutoff(filter._$stage, context);
    markCutoffDriven(filter, "baseFrequency", () => {
      const cutoff = reported();
      // A report has the detune in it already.
      return cutoff === undefined ? Number(this.baseFrequency) : cutoff / 2 ** (detune.input.liveValue / 1200);
    });
    this.Q = filter.Q;
    this.gain = model.controls.gain;
    this._$swept = swept;
    this._$peak = { model, stage, output };
    this._$controls = controls;
    this._$following = flatTimeline(this, { sensitivity, follower }, (following, time) => {
      controls.sensitivity.jump(following.sensitivity, time);
      controls.corner.jump(cornerOf(following.follower, context), time);
    });
    host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return AutoWah;
  }

  static override getDefaults(): AutoWahOptions {
    const filter: Partial<FilterOptions> = { ...FILTER_DEFAULTS, rolloff: -48 };
    delete filter.frequency;
    delete filter.Q;
    const sweep = { baseFrequency: 100, octaves: 6, sensitivity: 0, follower: 0.2 };
    return { ...ToneAudioNode.getDefaults(), ...sweep, Q: 2, gain: 2, wet: 1, filter };
  }

  /** The input level at which the filter is fully open. */
  get sensitivity(): Unit.Decibels {
    return this._$following.current.sensitivity;
  }
  set sensitivity(sensitivity: Unit.Decibels) {
    this.set({ sensitivity });
  }

  /** The response time: how slowly the cutoff follows the input level. */
  get follower(): Unit.Time {
    return this._$following.current.follower;
  }
  set follower(follower: Unit.Time) {
    this.set({ follower });
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<AutoWahOptions>): this {
    const { context } = this;
    const {
      filter = {},
      Q,
      sensitivity,
      follower,
      ...changes
    } = readChanges(CHECKS, this, withoutOldFollower(options));
    const asked = timeOf(options);
    const change = this._$filter._$prepare({ Q, ...filter }, asked, "filter.");
    change.apply(asked ?? timeFor(context, [change]));
    this._$following.add({ sensitivity, follower }, asked ?? present(context, true));
    return this._$apply(changes, asked);
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._$filter, this._$swept, ...Object.values(this._$peak), ...Object.values(this._$controls)])
      part.dispose();
    return super.dispose();
  }

  /** @internal */
  protected _$wetTransfer(): Transfer {
    const designs = [this._$filter.design, this._$peak.model.design(1)];
    return series(...designs.map((design) => transferOf(design, this.context.sampleRate)));
  }

  /** @internal */
  protected _$moveRange(baseFrequency: number, octaves: number, time: number): void {
    this._$controls.baseFrequency.jump(baseFrequency, time);
    this._$controls.octaves.jump(octaves, time);
  }
}
