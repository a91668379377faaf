import { frequencyResponse, type Design, type FilterType } from "@buttertone/core";
import { checkInteger, clamp, CONTROL_NAMES, realise } from "@buttertone/core/internal";
import { Gain, ToneAudioNode, type Signal, type Unit } from "tone";
import { Control } from "../controls/control.js";
import { readArguments, readChanges } from "../options/read.js";
import { Host, type Seat } from "../worklet/host.js";
import type { Recipe } from "../worklet/protocol.js";
import { changeTime } from "./change-time.js";
import {
  FILTER_CHECKS,
  FILTER_DEFAULTS,
  shapeOf,
  type FilterFamily,
  type FilterOptions,
  type FilterRollOff,
  type Shape,
} from "./filter-options.js";
import { recipeOf } from "./recipe.js";
import { seats, wiringOf, type Controls, type Wiring } from "./wiring.js";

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
export class Filter extends ToneAudioNode<FilterOptions> {
  readonly name: string = "Filter";
  readonly input: Gain = new Gain({ context: this.context });
  readonly output: Gain = new Gain({ context: this.context });
  /** Resolves once the node makes sound. Rejects, naming the cause and the cure, if the worklet cannot load. */
  readonly ready: Promise<void>;

  private readonly _wiring: Wiring;
  private readonly _controls: Controls;
  private readonly _channels: number;
  private readonly _seat: Seat;
  private _shape: Shape;
  private _recipe: Recipe;

  constructor(frequency?: Unit.Frequency, type?: FilterType, rolloff?: FilterRollOff);
  constructor(options?: Partial<FilterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(FILTER_CHECKS, Filter.getDefaults(), args, ["frequency", "type", "rolloff"]);
    const { context, channels } = options;
    const wiring = wiringOf(args[0]);
    const recipe = wiredRecipe(options, wiring, context.sampleRate);
    super({ context });
    this._wiring = wiring;
    this._channels = channels;
    this._shape = shapeOf(options);
    this._recipe = recipe;

    const {
      frequency = new Control(context, "frequency", "frequency", options.frequency),
      detune = new Control(context, "detune", "cents", options.detune),
      Q = new Control(context, "Q", "positive", options.Q),
      gain = new Control(context, "gain", "decibels", options.gain),
    } = wiring.controls ?? {};
    this._controls = { frequency, detune, Q, gain };
    this._seat = (wiring.host ?? new Host(context, channels, 1)).seat({
      input: this.input.output,
      output: this.output.input,
      lanes: {
        frequency: frequency.input.openLane(),
        detune: detune.input.openLane(),
        Q: Q.input.openLane(),
        gain: gain.input.openLane(),
      },
      recipe,
    });
    this.ready = this._seat.ready;
    seats.set(this, this._seat);
  }

  static override getDefaults(): FilterOptions {
    return { ...ToneAudioNode.getDefaults(), ...FILTER_DEFAULTS };
  }

  /** Cutoff (-3.01 dB), centre or shelf midpoint. */
  get frequency(): Signal<"frequency"> {
    return this._controls.frequency;
  }

  /** Cents on top of `frequency`; the place for a second modulator. */
  get detune(): Signal<"cents"> {
    return this._controls.detune;
  }

  /** Lowpass, highpass, allpass: resonance, where 1 is flat. Bands: centre over width. */
  get Q(): Signal<"positive"> {
    return this._controls.Q;
  }

  /** Decibels of the whole shelf or peak. */
  get gain(): Signal<"decibels"> {
    return this._controls.gain;
  }

  /** What the filter lets through. A change crossfades. */
  get type(): FilterType {
    return this._shape.type;
  }
  set type(type: FilterType) {
    this.set({ type });
  }

  /** The slope in dB per octave: a multiple of -6, down to -192. A change crossfades. */
  get rolloff(): FilterRollOff {
    return this._shape.rolloff;
  }
  set rolloff(rolloff: FilterRollOff) {
    this.set({ rolloff });
  }

  /** The shape of the slope. A change crossfades. */
  get family(): FilterFamily {
    return this._shape.family;
  }
  set family(family: FilterFamily) {
    this.set({ family });
  }

  /** Passband ripple of `chebyshev1` and `elliptic`, in dB. A change crossfades. */
  get ripple(): Unit.Decibels {
    return this._shape.ripple;
  }
  set ripple(ripple: Unit.Decibels) {
    this.set({ ripple });
  }

  /** Stopband depth of `chebyshev2` and `elliptic`, in dB. A change crossfades. */
  get attenuation(): Unit.Decibels {
    return this._shape.attenuation;
  }
  set attenuation(attenuation: Unit.Decibels) {
    this.set({ attenuation });
  }

  /** Seconds in which a control that jumps glides 99% of the way; 0 follows jumps exactly. */
  get smoothing(): Unit.Seconds {
    return this._shape.smoothing;
  }
  set smoothing(smoothing: Unit.Seconds) {
    this.set({ smoothing });
  }

  /** How many channels are filtered. */
  get channels(): number {
    return this._channels;
  }

  /** The filter as it is now, for the analysis functions of `buttertone/core`. It follows live modulation. */
  get design(): Design {
    const { layout, limits } = this._recipe;
    const [frequency, detune, Q, gain] = CONTROL_NAMES.map((name) =>
      clamp(this._controls[name].input.liveValue, limits[name]),
    );
    const cutoff = clamp(frequency * 2 ** (detune / 1200), limits.frequency);
    return realise(layout, { frequency: cutoff, Q, gain, sampleRate: this.context.sampleRate });
  }

  /** The linear gain at `len` frequencies from 20 Hz to 20 kHz, spaced as Tone.Filter spaces them. */
  getFrequencyResponse(len = 128): Float32Array {
    const length = checkInteger("len", len, 0, 2 ** 20);
    const nyquist = this.context.sampleRate / 2;
    const hz = Array.from({ length }, (_, i) => Math.min(20 + 19980 * (i / length) ** 2, nyquist));
    return Float32Array.from(frequencyResponse(this.design, hz).magnitude);
  }

  /**
   * Changes several options together. The shape changes at once, as in Tone; if a Signal changes
   * with it, both land at Tone's `now()`.
   *
   * @throws A RangeError, with nothing changed, if any option is bad.
   */
  override set(options: Partial<FilterOptions>): this {
    const changes = readChanges(FILTER_CHECKS, this, options);
    const shape = shapeOf({ ...this._shape, ...changes });
    const reshaped = JSON.stringify(shape) !== JSON.stringify(this._shape);
    const recipe = reshaped ? wiredRecipe(shape, this._wiring, this.context.sampleRate) : this._recipe;
    const moved = CONTROL_NAMES.filter((name) => name in changes && changes[name] !== this._controls[name].value);
    const time = changeTime() ?? (moved.length > 0 ? this.now() : this.immediate());

    for (const name of moved)
      this._controls[name].cancelScheduledValues(time).setValueAtTime(Number(changes[name]), time);
    if (reshaped) this._seat.change(recipe, time);
    this._shape = shape;
    this._recipe = recipe;
    return this;
  }

  /** Disconnects the node and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    super.dispose();
    this._seat.leave();
    for (const name of CONTROL_NAMES) if (!this._wiring.controls?.[name]) this._controls[name].dispose();
    return this;
  }
}

function wiredRecipe(shape: Shape, wiring: Wiring, sampleRate: number): Recipe {
  const recipe = recipeOf(shape, sampleRate);
  recipe.layout.polarity = wiring.polarity?.(shape) ?? 1;
  return recipe;
}
