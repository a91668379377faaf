import { refuse } from "@buttertone/core/check";
import type { Signal, ToneAudioNodeOptions, ToneOscillatorType, Unit } from "tone";
import * as check from "../options/checks.js";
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
  type: (name: string, value: unknown) =>
    typeof value === "string" && WAVEFORM.test(value)
      ? (value as ToneOscillatorType)
      : refuse(name, value, '"sine", "square", "sawtooth" or "triangle", with or without a count of partials'),
});

type LfoSettings = EffectSettings & { frequency: number; type: ToneOscillatorType };

/** An effect that an LFO sweeps. */
export abstract class LfoEffect<Options extends LfoEffectOptions> extends Effect<Options> {
  /** Rate of the LFO. */
  readonly frequency: Signal<"frequency">;

  /** @internal */
  protected readonly _lfo: Lfo;

  /** @internal */
  protected constructor(settings: LfoSettings & ToneAudioNodeOptions, path: WetPath, taps: Tap[]) {
    super(settings, path);
    this._lfo = new Lfo(this.context, settings.frequency, settings.type, taps);
    this.frequency = this._lfo.frequency;
  }

  /** Waveform of the LFO. */
  get type(): ToneOscillatorType {
    return this._lfo.type;
  }
  set type(type: ToneOscillatorType) {
    this._assign({ type });
  }

  /** Starts the sweep. */
  start(time?: Unit.Time): this {
    this._lfo.start(this.toSeconds(time));
    return this;
  }

  /** Stops the sweep. */
  stop(time?: Unit.Time): this {
    this._lfo.stop(this.toSeconds(time));
    return this;
  }

  /** Syncs the sweep to the Transport, so that its start, stop and rate follow the tempo. */
  sync(): this {
    this._lfo.sync();
    return this;
  }

  /** Undoes `sync`. */
  unsync(): this {
    this._lfo.unsync();
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    this._lfo.dispose();
    return super.dispose();
  }

  /** @internal */
  protected override _apply({ type, ...changes }: Partial<LfoSettings>, time: number | undefined): this {
    if (type) this._lfo.setType(type, time);
    return super._apply(changes, time);
  }
}
