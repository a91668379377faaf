import { MixLaw } from "@buttertone/core/process";
import { addMix, type Host, type Source } from "@buttertone/web-audio/main-thread";
import { type CrossFade, type Gain, type Signal, type ToneAudioNode, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { OurNode } from "../options/our-node.js";
import { isSubclass } from "../options/seal.js";
import { flatTimeline, type Timeline } from "../options/timeline.js";
import { drawTransfer, FLAT, parallel, type Transfer } from "../response/transfer.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { present } from "../signal/environment.js";
import { MixOutput } from "../signal/mix-output.js";
import { PatchableMix } from "./patchable-mix.js";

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
export abstract class Effect<Options extends EffectOptions> extends OurNode<Options> {
  readonly input: Gain;
  readonly output: CrossFade;
  /** The wet/dry mix. At 0 you hear only the input, and at 1 only the effect. */
  readonly wet: Signal<"normalRange">;
  /** Resolves once the worklet has loaded, or has failed to. */
  readonly ready: Promise<void>;

  /** For a subclass, as in Tone: where the wet side starts and ends. */
  declare protected readonly effectSend: Gain;
  declare protected readonly effectReturn: Gain;

  private readonly _$wet: LazySignal<"normalRange">;
  private readonly _$range: Timeline<{ baseFrequency: number; octaves: number }>;
  /** Only a subclass has one. */
  private readonly _$patchable: PatchableMix | undefined;

  /** @internal Adds the host's last stage. */
  protected constructor(
    settings: EffectSettings & ToneAudioNodeOptions,
    { host, input, stage, output, lead }: WetPath,
  ) {
    const { context } = settings;
    super({ context });
    const { baseFrequency, octaves } = settings;
    this._$range = flatTimeline(this, { baseFrequency, octaves }, (range, time) =>
      this._$moveRange(range.baseFrequency, range.octaves, time),
    );
    const patchable = (this._$patchable = isSubclass(new.target)
      ? new PatchableMix(context, host.createSibling())
      : undefined);
    this.input = patchable?.input ?? input;
    const wet = (this.wet = this._$wet = new LazySignal(context, "wet", "normalRange", settings.wet));
    const mix = (this.output = new MixOutput(context, wet, this.input, patchable?.return ?? output));
    if (patchable) {
      patchable.send.connect(input);
      output.connect(patchable.return);
      patchable.start(wet.input, mix.output);
      Object.assign(this, { effectSend: patchable.send, effectReturn: patchable.return });
    } else {
      addMix(host, { law: MixLaw.EqualPower, sources: [~0, stage], lead }, [wet.input, wet.input], mix.output.input);
    }
    this.ready = host.ready;
  }

  /** The lowest frequency of the sweep. */
  get baseFrequency(): Unit.Frequency {
    return this._$range.current.baseFrequency;
  }
  set baseFrequency(baseFrequency: Unit.Frequency) {
    this._$assign({ baseFrequency });
  }

  /** How many octaves the sweep rises above `baseFrequency`. */
  get octaves(): Unit.Positive {
    return this._$range.current.octaves;
  }
  set octaves(octaves: Unit.Positive) {
    this._$assign({ octaves });
  }

  /**
   * The linear gain of the whole effect at this moment, `wet` included, at `len` frequencies from 20 Hz to 20 kHz,
   * spaced as in Tone.
   */
  getFrequencyResponse(len = 128): Float32Array {
    const angle = (Math.PI / 2) * Math.min(Math.max(this._$wet.input.liveValue, 0), 1);
    const mix = parallel([FLAT, this._$wetTransfer()], [Math.cos(angle), Math.sin(angle)]);
    return drawTransfer(mix, len, this.context.sampleRate);
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    for (const part of [this._$patchable, this._$wet]) part?.dispose();
    return super.dispose();
  }

  /** For a subclass, as in Tone: puts a node on the wet side, beside the effect's own. */
  protected connectEffect(effect: ToneAudioNode | AudioNode): this {
    this.effectSend.chain(effect, this.effectReturn);
    return this;
  }

  /** @internal */
  protected abstract _$wetTransfer(): Transfer;

  /** @internal */
  protected abstract _$moveRange(baseFrequency: number, octaves: number, time: number): void;

  /** @internal */
  protected _$assign(options: object): void {
    this.set(options);
  }

  /** @internal Applies checked changes of the range. The rest are Signals or Params of the same name. */
  protected _$apply({ baseFrequency, octaves, ...signals }: Partial<EffectSettings>, time: number | undefined): this {
    this._$range.add({ baseFrequency, octaves }, time ?? present(this.context, true));
    return super.set(signals as object);
  }
}
