import { refuse } from "@buttertone/core/check";
import type { Signal, ToneAudioNodeOptions, ToneOscillatorType, Unit } from "tone";
import * as check from "../options/checks.js";
import { checkOscillatorSize } from "../options/oscillator-size.js";
import { present } from "../signal/environment.js";
import { Effect, EFFECT_CHECKS, type EffectOptions, type EffectSettings, type WetPath } from "./effect.js";
import { Lfo, type Tap } from "./lfo.js";

export interface LfoEffectOptions extends EffectOptions {
  /** Rate of the LFO. */
  frequency: Unit.Frequency;
  /** Waveform of the LFO. Default `"sine"`. */
  type: ToneOscillatorType;
}

/** An effect has no option for partials, so in Tone a type of "custom" keeps the waveform that the LFO had. */
const WAVEFORM = /^((sine|square|sawtooth|triangle)\d*|custom)$/;

export const LFO_CHECKS = /* @__PURE__ */ Object.assign({}, EFFECT_CHECKS, {
  frequency: check.frequency,
  type: (name: string, value: unknown) => {
    checkOscillatorSize("type", name, value);
    return typeof value === "string" && WAVEFORM.test(value)
      ? (value as ToneOscillatorType)
      : refuse(name, value, '"sine", "square", "sawtooth" or "triangle", with or without a count of partials');
  },
});

type LfoSettings = EffectSettings & { frequency: number; type: ToneOscillatorType };

/** An effect that an LFO sweeps. */
export abstract class LfoEffect<Options extends LfoEffectOptions> extends Effect<Options> {
  /** Rate of the LFO. */
  readonly frequency: Signal<"frequency">;

  /** @internal */
  protected readonly _$lfo: Lfo;

  /** @internal */
  protected constructor(settings: LfoSettings & ToneAudioNodeOptions, path: WetPath, taps: Tap[]) {
    super(settings, path);
    this._$lfo = new Lfo(this.context, settings.frequency, settings.type, taps);
    this.frequency = this._$lfo.frequency;
  }

  /** Waveform of the LFO. */
  get type(): ToneOscillatorType {
    return this._$lfo.waveform.current.type;
  }
  set type(type: ToneOscillatorType) {
    this._$assign({ type });
  }

  /** Starts the sweep. */
  start(time?: Unit.Time): this {
    this._$lfo.start(this.toSeconds(time));
    return this;
  }

  /** Stops the sweep. */
  stop(time?: Unit.Time): this {
    this._$lfo.stop(this.toSeconds(time));
    return this;
  }

  /** Syncs the sweep to the Transport, so that its start, stop and rate follow the tempo. */
  sync(): this {
    this._$lfo.sync();
    return this;
  }

  /** Undoes `sync`. */
  unsync(): this {
    this._$lfo.unsync();
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    this._$lfo.dispose();
    return super.dispose();
  }

  /** @internal */
  protected override _$apply({ type, ...changes }: Partial<LfoSettings>, time: number | undefined): this {
    if (type) this._$lfo.waveform.add({ type }, time ?? present(this.context, false));
    return super._$apply(changes, time);
  }
}
