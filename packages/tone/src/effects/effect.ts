import { MixLaw } from "@buttertone/core/process";
import type { Host, Source } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type CrossFade, type Gain, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { drawTransfer, FLAT, parallel, type Transfer } from "../response/transfer.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { present } from "../signal/environment.js";
import { MixOutput } from "../signal/mix-output.js";

export interface EffectOptions extends ToneAudioNodeOptions {
  /** The lowest frequency of the sweep. */
  baseFrequency: Unit.Frequency;
  /** How many octaves the sweep rises above `baseFrequency`. */
  octaves: Unit.Positive;
  /** The wet/dry mix. At 0 you hear only the input, and at 1 only the effect. Default 1. */
  wet: Unit.NormalRange;
}

export const EFFECT_CHECKS = {
  baseFrequency: /* @__PURE__ */ check.clamped(0, 1e6, "frequency"),
  octaves: /* @__PURE__ */ check.clamped(-20, 20),
  wet: /* @__PURE__ */ check.between(0, 1),
};

export type EffectSettings = Record<keyof typeof EFFECT_CHECKS, number>;

/** The stages that make an effect's wet side. */
export interface WetPath {
  host: Host;
  /** The host's first input, which is the dry side too. */
  input: Gain;
  /** The last stage, and a node that carries the wet side. */
  stage: Source;
  output: Gain;
  /** The filter stage whose smoothing `wet` shares. */
  lead?: Source;
}

/** An effect that sweeps over a range of frequencies, and whose worklet also fades between its dry and wet sides. */
export abstract class Effect<Options extends EffectOptions> extends ToneAudioNode<Options> {
  readonly input: Gain;
  readonly output: CrossFade;
  /** The wet/dry mix. At 0 you hear only the input, and at 1 only the effect. */
  readonly wet: Signal<"normalRange">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  private readonly _wet: LazySignal<"normalRange">;
  private _baseFrequency: number;
  private _octaves: number;

  /** @internal Adds the host's last stage. */
  protected constructor(
    settings: EffectSettings & ToneAudioNodeOptions,
    { host, input, stage, output, lead }: WetPath,
  ) {
    const { context } = settings;
    super({ context });
    this._baseFrequency = settings.baseFrequency;
    this._octaves = settings.octaves;
    this.input = input;
    const wet = (this.wet = this._wet = new LazySignal(context, "wet", "normalRange", settings.wet));
    const mix = (this.output = new MixOutput(context, wet, input, output));
    host.addMix({ law: MixLaw.EqualPower, sources: [~0, stage], lead }, [wet.input, wet.input], mix.output.input);
    this.ready = host.ready;
  }

  /** The lowest frequency of the sweep. */
  get baseFrequency(): Unit.Frequency {
    return this._baseFrequency;
  }
  set baseFrequency(baseFrequency: Unit.Frequency) {
    this._assign({ baseFrequency });
  }

  /** How many octaves the sweep rises above `baseFrequency`. */
  get octaves(): Unit.Positive {
    return this._octaves;
  }
  set octaves(octaves: Unit.Positive) {
    this._assign({ octaves });
  }

  /**
   * The linear gain of the whole effect at this moment, `wet` included, at `len` frequencies from 20 Hz to 20 kHz,
   * spaced as in Tone.
   */
  getFrequencyResponse(len = 128): Float32Array {
    const angle = (Math.PI / 2) * Math.min(Math.max(this._wet.input.liveValue, 0), 1);
    const mix = parallel([FLAT, this._wetTransfer()], [Math.cos(angle), Math.sin(angle)]);
    return drawTransfer(mix, len, this.context.sampleRate);
  }

  /** @internal */
  protected abstract _wetTransfer(): Transfer;

  /** @internal */
  protected abstract _moveRange(baseFrequency: number, octaves: number, time: number): void;

  /** @internal */
  protected _assign(options: object): void {
    this.set(options);
  }

  /** @internal Applies checked changes of the range. The rest are Signals or Params of the same name. */
  protected _apply({ baseFrequency, octaves, ...signals }: Partial<EffectSettings>, time: number | undefined): this {
    if (baseFrequency !== undefined || octaves !== undefined) {
      this._baseFrequency = baseFrequency ?? this._baseFrequency;
      this._octaves = octaves ?? this._octaves;
      this._moveRange(this._baseFrequency, this._octaves, time ?? present(this.context, true));
    }
    return super.set(signals as object);
  }
}
