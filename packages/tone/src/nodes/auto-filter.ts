import { refuse } from "@buttertone/core/internal";
import {
  connect,
  CrossFade,
  Gain,
  LFO,
  ToneAudioNode,
  type Param,
  type Signal,
  type ToneAudioNodeOptions,
  type ToneOscillatorType,
  type Unit,
} from "tone";
import { Control } from "../controls/control.js";
import * as check from "../options/checks.js";
import { readArguments, readChanges } from "../options/read.js";
import { FILTER_DEFAULTS, type FilterOptions } from "./filter-options.js";
import { Filter } from "./filter.js";
import { checkInnerChanges, innerFilter } from "./inner-filter.js";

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
const RANGE_GLIDE_SECONDS = 0.02;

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
  /** Resolves once the filter makes sound. */
  readonly ready: Promise<void>;

  private readonly _lfo: LFO;
  // The cutoff is _bottom + _span × LFO. The LFO's own min and max would jump, and click.
  private readonly _bottom: Control<"frequency">;
  private readonly _span: Gain;
  private _baseFrequency: number;
  private _octaves: number;

  constructor(frequency?: Unit.Frequency, baseFrequency?: Unit.Frequency, octaves?: Unit.Positive);
  constructor(options?: Partial<AutoFilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, AutoFilter.getDefaults(), args, ["frequency", "baseFrequency", "octaves"]);
    const { context, baseFrequency } = options;
    super({ context });
    this.filter = new Filter({ ...options.filter, frequency: baseFrequency, context });
    this.ready = this.filter.ready;
    this.input = new Gain({ context });
    this.output = new CrossFade({ context, fade: options.wet });
    this.wet = this.output.fade;
    this.input.fan(this.output.a, this.filter.connect(this.output.b));

    this._baseFrequency = baseFrequency;
    this._octaves = options.octaves;
    this._lfo = new LFO({ context, frequency: options.frequency, amplitude: options.depth, type: options.type });
    this._bottom = new Control(context, "baseFrequency", "frequency", baseFrequency).connect(this.filter.frequency);
    this._span = new Gain({ context, gain: this._spanHz }).connect(this.filter.frequency);
    connect(this._lfo, this._span);
    this.frequency = this._lfo.frequency;
    this.depth = this._lfo.amplitude;
  }

  static override getDefaults(): AutoFilterOptions {
    const filter: Partial<FilterOptions> = { ...FILTER_DEFAULTS };
    delete filter.frequency;
    const sweep = { frequency: 1, type: "sine", depth: 1, baseFrequency: 200, octaves: 2.6 } as const;
    return { ...ToneAudioNode.getDefaults(), ...sweep, wet: 1, filter };
  }

  /** Waveform of the LFO. */
  get type(): ToneOscillatorType {
    return this._lfo.type;
  }
  set type(type: ToneOscillatorType) {
    this._lfo.type = CHECKS.type("type", type);
  }

  /** The bottom of the sweep. */
  get baseFrequency(): Unit.Frequency {
    return this._baseFrequency;
  }
  set baseFrequency(frequency: Unit.Frequency) {
    this._baseFrequency = CHECKS.baseFrequency("baseFrequency", frequency, this.context);
    this._moveRange();
  }

  /** From the bottom of the sweep to its top. */
  get octaves(): Unit.Positive {
    return this._octaves;
  }
  set octaves(octaves: Unit.Positive) {
    this._octaves = CHECKS.octaves("octaves", octaves, this.context);
    this._moveRange();
  }

  /** Starts the sweep. */
  start(time?: Unit.Time): this {
    this._lfo.start(time);
    return this;
  }

  /** Stops the sweep. */
  stop(time?: Unit.Time): this {
    this._lfo.stop(time);
    return this;
  }

  /** Ties the sweep's start, stop and rate to the Transport. */
  sync(): this {
    this._lfo.sync();
    return this;
  }

  /** Frees the sweep from the Transport. */
  unsync(): this {
    this._lfo.unsync();
    return this;
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<AutoFilterOptions>): this {
    const changes = readChanges(CHECKS, this, options);
    checkInnerChanges(this.filter, changes.filter);
    return super.set(changes);
  }

  /** Disconnects the node and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._lfo, this._bottom, this._span, this.filter]) part.dispose();
    return super.dispose();
  }

  private get _spanHz(): number {
    return this._baseFrequency * (2 ** this._octaves - 1);
  }

  private _moveRange(): void {
    const now = this.now();
    // At the very start of an offline render there is nothing to glide from.
    const end = now > 0 ? now + RANGE_GLIDE_SECONDS : 0;
    this._bottom.setRampPoint(now).linearRampToValueAtTime(this._baseFrequency, end);
    this._span.gain.setRampPoint(now).linearRampToValueAtTime(this._spanHz, end);
  }
}
