import { checkInteger } from "@buttertone/core/check";
import { addUnit, createEffectHost, nativePhaser, warnOnce, type Host } from "@buttertone/web-audio/main-thread";
import {
  connect,
  connectSeries,
  Gain,
  Merge,
  Split,
  ToneAudioNode,
  type BaseContext,
  type Signal,
  type Unit,
} from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import type { Transfer } from "../response/transfer.js";
import { LazyParam } from "../signal/lazy-param.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { environmentOf } from "../signal/environment.js";
import { toNumber } from "../signal/units.js";
import { LFO_CHECKS, LfoEffect, type LfoEffectOptions } from "./lfo-effect.js";
import { phaserTransfer } from "./phaser-transfer.js";

/** The options of a {@link Phaser}. By default it sweeps once in two seconds, from 350 Hz up by 3 octaves. */
export interface PhaserOptions extends LfoEffectOptions {
  /**
   * How many second-order allpasses each channel has, up to 256. It cannot change after the node is created. Default
   * 10.
   */
  stages: Unit.Positive;
  /** The Q of each allpass filter. A higher Q puts the notches closer together. Default 10. */
  Q: Unit.Positive;
  /** How much of the last stage is fed to the first, from -1 to 1. Default 0. */
  feedback: Unit.AudioRange;
  /** Whether the sweep starts by itself. Default true. */
  autostart: boolean;
}

const CHECKS = /* @__PURE__ */ Object.assign({}, LFO_CHECKS, {
  stages: (name: string, value: unknown, context: BaseContext) =>
    checkInteger(name, Math.ceil(toNumber(context, "number", value)) || value, 1, 256),
  Q: check.notNegative,
  feedback: /* @__PURE__ */ check.between(-1, 1),
  autostart: (_: string, value: unknown) => Boolean(value),
});

/**
 * A replacement for Tone.Phaser that makes no zipper noise, and adds feedback. The right channel's sweep is half a
 * cycle behind the left's.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Phaser } from "buttertone";
 *
 * const phaser = new Phaser({ frequency: 0.3, stages: 4, Q: 0.7, feedback: 0.6, wet: 0.5 }).toDestination();
 * new Tone.Oscillator({ type: "sawtooth", frequency: 110, volume: -12 }).connect(phaser).start();
 * ```
 */
export class Phaser extends LfoEffect<PhaserOptions> {
  readonly name: string = "Phaser";
  /** The Q of each allpass filter. */
  readonly Q: Signal<"positive">;
  /** How much of the last stage is fed to the first, with no delay. */
  readonly feedback: Signal<"audioRange">;

  private readonly _$host: Host;
  private readonly _$sweep: [base: LazyParam<"frequency">, octaves: LazyParam<"number">];
  private readonly _$waves: LazyParam<"number">[];
  private readonly _$loop: [Q: LazyParam<"positive">, feedback: LazyParam<"audioRange">];
  /** All that it disposes of, beside its host. */
  private readonly _$parts: { dispose(): unknown }[];
  private readonly _$fixed: Pick<PhaserOptions, "stages" | "autostart">;

  constructor(frequency?: Unit.Frequency, octaves?: Unit.Positive, baseFrequency?: Unit.Frequency);
  constructor(options?: Partial<PhaserOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["frequency", "octaves", "baseFrequency"]);
    const { context, stages, autostart } = options;
    const host = createEffectHost(environmentOf(context), 2);
    const [input, output] = [new Gain({ context }), new Gain({ context })];
    const base = new LazyParam(context, "baseFrequency", "frequency", options.baseFrequency);
    const octaves = new LazyParam(context, "octaves", "number", options.octaves);
    const waves = ["left", "right"].map((side) => new LazyParam(context, side, "number", 0));
    const Q = new LazySignal(context, "Q", "positive", options.Q);
    const feedback = new LazySignal(context, "feedback", "audioRange", options.feedback);
    const source = host.addInput(input.output);
    const [left, right] = waves;
    const parameters = { baseFrequency: base, octaves, left, right, Q: Q.input, feedback: feedback.input };
    const stage = addUnit(
      host,
      { unit: "Phaser", source, parameters, options: { stages }, standIn: nativePhaser, feedback: feedback.input },
      output.input,
    );
    super(
      options,
      { host, input, stage, output },
      waves.map((wave, i) => ({ destination: wave.input, phase: 180 * i })),
    );
    this.Q = Q;
    this.feedback = feedback;
    this._$host = host;
    this._$sweep = [base, octaves];
    this._$waves = waves;
    this._$loop = [Q.input, feedback.input];
    this._$parts = [Q, feedback, base, octaves, ...waves, input, output];
    this._$fixed = { stages, autostart };
    host.start();
    if (autostart) this._$lfo.autostart();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return Phaser;
  }

  static override getDefaults(): PhaserOptions {
    const sweep = { frequency: 0.5, type: "sine", baseFrequency: 350, octaves: 3, autostart: true } as const;
    return { ...ToneAudioNode.getDefaults(), ...sweep, stages: 10, Q: 10, feedback: 0, wet: 1 };
  }

  /** Returns the options as plain data, which you can store as JSON. */
  override get(): PhaserOptions {
    return { ...super.get(), ...this._$fixed };
  }

  /**
   * Changes several options together. As in Tone, `stages` and `autostart` have an effect only in the constructor.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<PhaserOptions>): this {
    const { stages = this._$fixed.stages, ...changes } = readChanges(CHECKS, this, options);
    if (stages !== this._$fixed.stages)
      warnOnce(
        "a Phaser's stages cannot change after it is created. Create a new Phaser to use another number of stages.",
      );
    return this._$apply(changes, timeOf(options));
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._$host, ...this._$parts]) part.dispose();
    return super.dispose();
  }

  /** For a subclass, as in Tone: puts a chain of nodes on the left of the wet side, beside the allpasses. */
  protected connectEffectLeft(...nodes: (ToneAudioNode | AudioNode)[]): void {
    this._$connectSide(0, nodes);
  }

  /** The same on the right. */
  protected connectEffectRight(...nodes: (ToneAudioNode | AudioNode)[]): void {
    this._$connectSide(1, nodes);
  }

  private _$connectSide(side: number, nodes: (ToneAudioNode | AudioNode)[]): void {
    const { context } = this;
    const stereo = new Gain({ context });
    stereo.channelCountMode = "explicit";
    const [split, merge] = [new Split({ context }), new Merge({ context })];
    this.effectSend.chain(stereo, split);
    split.connect(nodes[0], side);
    connectSeries(...nodes);
    connect(nodes[nodes.length - 1], merge, 0, side);
    merge.connect(this.effectReturn);
    this._$parts.push(stereo, split, merge);
  }

  /** @internal That of the left channel. */
  protected _$wetTransfer(): Transfer {
    const live = [...this._$sweep, this._$waves[0], ...this._$loop].map(({ liveValue }) => liveValue);
    const [base, octaves, wave, Q, feedback] = live;
    const centre = base * (1 + ((2 ** octaves - 1) * (1 + wave)) / 2);
    return phaserTransfer({ centre, stages: this._$fixed.stages, Q, feedback }, this.context.sampleRate);
  }

  /** @internal */
  protected _$moveRange(baseFrequency: number, octaves: number, time: number): void {
    this._$sweep[0].jump(baseFrequency, time);
    this._$sweep[1].jump(octaves, time);
  }
}
