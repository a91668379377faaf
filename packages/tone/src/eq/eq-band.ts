import type { Design } from "@buttertone/core";
import { hasGain } from "@buttertone/core/design";
import { Bypass, type FilterConfig } from "@buttertone/core/process";
import { checkEach, configOf, designOf, FILTER_DEFAULTS, type Shape } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type BaseContext, type Signal } from "tone";
import { createModel, timeFor, type Change, type Controls, type FilterModel } from "../filter/filter-model.js";
import { FILTER_CHECKS, type FilterOptions, type FilterSettings } from "../filter/filter-options.js";
import { Shaped } from "../filter/shaped.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { drawResponse } from "../response/sample.js";
import { present } from "../signal/environment.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { warmUpOf } from "./warm-up.js";

/** The options of an {@link EQBand}: a Filter's, apart from those that the whole EQ shares. `type` defaults to `"peaking"`. */
export interface EQBandOptions extends Omit<FilterOptions, "channels" | "oversample"> {
  /** Turns the band off. Default false. */
  bypass: boolean;
}

export type BandSettings = Omit<FilterSettings, "channels" | "oversample">;

/** What a band needs from its EQ. */
export interface BandOwner {
  /** Its place, which changes as other bands come and go. */
  indexOf(band: EQBand): number;
  /** The oversampling factor. */
  factor(): number;
  /** Sends every band's config to the audio thread. */
  update(time: number): void;
}

function withoutShared<T extends object>(options: T): Omit<T, "channels" | "oversample"> {
  const entries = Object.entries(options).filter(([name]) => name !== "channels" && name !== "oversample");
  return Object.fromEntries(entries) as Omit<T, "channels" | "oversample">;
}

export function bandDefaults(): BandSettings {
  return { ...withoutShared(FILTER_DEFAULTS), type: "peaking" };
}

export function checkBand(index: number, given: unknown, context: BaseContext): Partial<BandSettings> {
  return checkEach<BandSettings, BaseContext>(withoutShared(FILTER_CHECKS), given, context, `bands[${index}].`);
}

/** Options that are each valid may not go together, and core's refusal knows nothing of bands. */
function naming<T>(index: number, attempt: () => T): T {
  try {
    return attempt();
  } catch (error) {
    throw new RangeError(`bands[${index}]: ${(error as Error).message}`, { cause: error });
  }
}

/** A band's full settings and first config. Throws if it cannot be made. */
export function planBand(index: number, given: Partial<BandSettings>, sampleRate: number) {
  const settings = { ...FILTER_DEFAULTS, type: "peaking" as const, ...given };
  return { settings, config: naming(index, () => configOf(settings, sampleRate)) };
}

/** One band of a {@link ParametricEQ}. It has a Filter's Signals and options, and no input or output of its own. */
export class EQBand extends Shaped<EQBandOptions> {
  readonly name: string = "EQBand";
  readonly input = undefined;
  readonly output = undefined;
  /** The cutoff, or the centre of a band, or the midpoint of a shelf. */
  readonly frequency: Signal<"frequency">;
  /** Shifts `frequency`, in cents. */
  readonly detune: Signal<"cents">;
  /**
   * For a lowpass, highpass or allpass, the resonance: 1 is flat, and more adds a peak. For a band, the centre
   * frequency divided by the width.
   */
  readonly Q: Signal<"positive">;
  /** The boost or cut of a shelf or peak, in dB. */
  readonly gain: Signal<"decibels">;
  /** How hard an analog-style filter distorts, in dB. */
  readonly drive: Signal<"decibels">;
  /** Blends a lowpass (0) through a bandpass (0.5) into a highpass (1). On a highpass it goes the other way. */
  readonly morph: Signal<"normalRange">;

  /** @internal */
  readonly _$model: FilterModel;
  private readonly _$owner: BandOwner;

  /** @internal */
  constructor(context: BaseContext, { settings, config }: ReturnType<typeof planBand>, owner: BandOwner) {
    super({ context });
    const path = (name: string) => () => `bands[${this._$index}].${name}`;
    const controls: Controls = {
      frequency: (this.frequency = new LazySignal(context, path("frequency"), "frequency", settings.frequency)),
      detune: (this.detune = new LazySignal(context, path("detune"), "cents", settings.detune)),
      Q: (this.Q = new LazySignal(context, path("Q"), "positive", settings.Q)),
      gain: (this.gain = new LazySignal(context, path("gain"), "decibels", settings.gain)),
      drive: (this.drive = new LazySignal(context, path("drive"), "decibels", settings.drive)),
      morph: (this.morph = new LazySignal(context, path("morph"), "normalRange", settings.morph)),
    };
    this._$model = createModel(context, settings, { controls, config });
    this._$owner = owner;
    seal(this);
  }

  static override getDefaults(): EQBandOptions {
    return { ...ToneAudioNode.getDefaults(), ...bandDefaults() };
  }

  /** The band alone, as it is now, for the analysis functions of `buttertone/core`. It is flat while bypassed. */
  get design(): Design {
    return this._$model.design(this._$owner.factor(), this._$configAt(present(this.context, true)));
  }

  /** The band's linear gain at `len` frequencies, from 20 Hz to 20 kHz, spaced as in Tone. */
  getFrequencyResponse(len = 128): Float32Array {
    return drawResponse(this.design, len, this.context.sampleRate);
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError that names the band, with nothing changed, if any option is bad.
   */
  override set(options: Partial<EQBandOptions>): this {
    const change = this._$prepare(checkBand(this._$index, options, this.context), timeOf(options));
    const time = timeOf(options) ?? timeFor(this.context, [change]);
    change.apply(time);
    if (change.reshapes) this._$owner.update(time);
    return this;
  }

  /** The EQ calls this for you. To take a band out, call the EQ's `remove`. */
  override dispose(): this {
    for (const signal of Object.values(this._$model.controls)) signal.dispose();
    return super.dispose();
  }

  private get _$index(): number {
    return this._$owner.indexOf(this);
  }

  /** @internal */
  get _$shape(): Shape {
    return this._$model.shape;
  }

  /** @internal */
  _$configAt(time: number): FilterConfig {
    const { config, shape } = this._$model.timeline.at(time);
    return hasGain(shape.type) && !shape.bypass ? { ...config, bypass: Bypass.WhenFlat } : config;
  }

  /** @internal The seconds that it needs if it starts at a time. */
  _$warmUpAt(time: number): number {
    const config = this._$configAt(time);
    const values = this._$model.params.map((param) =>
      param.overridden ? param.liveValue : Number(param.getValueAtTime(time)),
    );
    return warmUpOf(designOf(config, 1, values, this.context.sampleRate), !!config.layout.circuit);
  }

  /** @internal */
  _$prepare(changes: Partial<BandSettings>, asked: number | undefined): Change {
    return naming(this._$index, () => this._$model.prepare(changes, asked));
  }
}
