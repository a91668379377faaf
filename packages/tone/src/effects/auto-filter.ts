import { refuse } from "@buttertone/core/check";
import { MixLaw } from "@buttertone/core/process";
import { FILTER_DEFAULTS, createHost } from "@buttertone/web-audio/main-thread";
import {
  ToneAudioNode,
  type Gain,
  type CrossFade,
  type Param,
  type Signal,
  type ToneAudioNodeOptions,
  type ToneOscillatorType,
  type Unit,
} from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { Control } from "../signal/control.js";
import { environmentOf, present } from "../signal/environment.js";
import { MixOutput } from "../signal/mix-output.js";
import { timeFor } from "../filter/filter-model.js";
import type { FilterOptions } from "../filter/filter-options.js";
import { Filter } from "../filter/filter.js";
import { innerFilter } from "../filter/inner-filter.js";
import { Sweep } from "./sweep.js";
import { Wiring } from "../filter/wiring.js";

/** The options of an {@link AutoFilter}. */
export interface AutoFilterOptions extends ToneAudioNodeOptions {
  /** Rate of the LFO. Default 1 Hz. */
  frequency: Unit.Frequency;
  /** Waveform of the LFO. Default `"sine"`. */
  type: ToneOscillatorType;
  /** How much of the range is swept, 0 to 1. Default 1. */
  depth: Unit.NormalRange;
  /** The bottom of the sweep. Default 200 Hz. */
  baseFrequency: Unit.Frequency;
  /** From the bottom of the sweep to its top. Default 2.6. */
  octaves: Unit.Positive;
  /** 0 is the input alone, 1 the filter alone. Default 1. */
  wet: Unit.NormalRange;
  /** Any options of a Filter but its frequency. */
  filter: Partial<Omit<FilterOptions, "context" | "frequency">>;
}

const WAVEFORM = /^(sine|square|sawtooth|triangle)\d*$/;

const CHECKS = {
  frequency: check.frequency,
  type: (name: string, value: unknown) =>
    typeof value === "string" && WAVEFORM.test(value)
      ? (value as ToneOscillatorType)
      : refuse(name, value, '"sine", "square", "sawtooth" or "triangle", with or without a count of partials'),
  depth: /* @__PURE__ */ check.between(0, 1),
  baseFrequency: check.frequency,
  octaves: /* @__PURE__ */ check.between(-20, 20),
  wet: /* @__PURE__ */ check.between(0, 1),
  filter: innerFilter,
};

/**
 * A drop-in for Tone.AutoFilter: a {@link Filter} of any family and rolloff, swept by an LFO.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { AutoFilter } from "buttertone";
 *
 * const wobble = new AutoFilter({ frequency: "8n", octaves: 4, filter: { rolloff: -24, Q: 4 } });
 * new Tone.Oscillator(55, "sawtooth").connect(wobble.toDestination().start()).start();
 * ```
 */
export class AutoFilter extends ToneAudioNode<AutoFilterOptions> {
  readonly name: string = "AutoFilter";
  readonly input: Gain;
  readonly output: CrossFade;
  /** The filter that is swept. */
  readonly filter: Filter;
  /** Rate of the LFO. */
  readonly frequency: Signal<"frequency">;
  /** How much of the range is swept. */
  readonly depth: Param<"normalRange">;
  /** 0 is the input alone, 1 the filter alone. */
  readonly wet: Signal<"normalRange">;
  /** Resolves once the worklet has loaded, or is known to be out of reach. */
  readonly ready: Promise<void>;

  private readonly _sweep: Sweep;
  private _baseFrequency: number;
  private _octaves: number;

  constructor(frequency?: Unit.Frequency, baseFrequency?: Unit.Frequency, octaves?: Unit.Positive);
  constructor(options?: Partial<AutoFilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, AutoFilter.getDefaults(), args, ["frequency", "baseFrequency", "octaves"]);
    const { context, frequency, type, depth, baseFrequency, octaves } = options;
    super({ context });
    const host = createHost(environmentOf(context), options.filter.channels ?? FILTER_DEFAULTS.channels);
    this.filter = new Filter({ ...options.filter, frequency: baseFrequency, context }, new Wiring(host));
    // The dry signal is what enters the filter, so one gain is the input of both.
    this.input = this.filter.input;
    const wet = (this.wet = new Control(context, "wet", "normalRange", options.wet));
    const output = (this.output = new MixOutput(context, wet, this.input, this.filter.output));
    const lead = this.filter._stage.source;
    host.addStage(
      { kind: "mix", law: MixLaw.EqualPower, sources: [~0, lead], lead },
      [wet.input, wet.input],
      output.output.input,
    );
    this.ready = host.ready;

    this._baseFrequency = baseFrequency;
    this._octaves = octaves;
    const range = { low: baseFrequency, high: baseFrequency * 2 ** octaves };
    this._sweep = new Sweep(context, this.filter.frequency, { frequency, type, depth, ...range });
    this.frequency = this._sweep.frequency;
    this.depth = this._sweep.depth;
    host.start();
    seal(this);
  }

  static override getDefaults(): AutoFilterOptions {
    const filter: Partial<FilterOptions> = { ...FILTER_DEFAULTS };
    delete filter.frequency;
    const sweep = { frequency: 1, type: "sine", depth: 1, baseFrequency: 200, octaves: 2.6 } as const;
    return { ...ToneAudioNode.getDefaults(), ...sweep, wet: 1, filter };
  }

  /** Waveform of the LFO. */
  get type(): ToneOscillatorType {
    return this._sweep.type;
  }
  set type(type: ToneOscillatorType) {
    this.set({ type });
  }

  /** The bottom of the sweep. */
  get baseFrequency(): Unit.Frequency {
    return this._baseFrequency;
  }
  set baseFrequency(frequency: Unit.Frequency) {
    this.set({ baseFrequency: frequency });
  }

  /** From the bottom of the sweep to its top. */
  get octaves(): Unit.Positive {
    return this._octaves;
  }
  set octaves(octaves: Unit.Positive) {
    this.set({ octaves });
  }

  /** Starts the sweep. */
  start(time?: Unit.Time): this {
    const seconds = this.toSeconds(time);
    this._sweep.command((wave) => wave.start(seconds));
    return this;
  }

  /** Stops the sweep. */
  stop(time?: Unit.Time): this {
    const seconds = this.toSeconds(time);
    this._sweep.command((wave) => wave.stop(seconds));
    return this;
  }

  /** Ties the sweep's start, stop and rate to the Transport. */
  sync(): this {
    this._sweep.command((wave) => wave.sync());
    this._sweep.syncFrequency(true);
    return this;
  }

  /** Frees the sweep from the Transport. */
  unsync(): this {
    this._sweep.command((wave) => wave.unsync());
    this._sweep.syncFrequency(false);
    return this;
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<AutoFilterOptions>): this {
    const { type, baseFrequency, octaves, filter = {}, ...signals } = readChanges(CHECKS, this, options);
    const change = this.filter._prepare(filter, "filter.");
    const time = timeOf(options);
    change.apply(time ?? timeFor(this.context, [change]));
    if (type) this._sweep.setType(type, time);
    if (baseFrequency !== undefined || octaves !== undefined) {
      this._baseFrequency = baseFrequency ?? this._baseFrequency;
      this._octaves = octaves ?? this._octaves;
      this._sweep.setRange(
        this._baseFrequency,
        this._baseFrequency * 2 ** this._octaves,
        time ?? present(this.context, true),
      );
    }
    return super.set(signals);
  }

  /** Disconnects the node and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._sweep, this.filter]) part.dispose();
    return super.dispose();
  }
}
