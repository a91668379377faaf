import { checkInteger } from "@buttertone/core/check";
import { createHost, EFFECT_MODULE, nativePhaser, warnOnce, type Host } from "@buttertone/web-audio/main-thread";
import { Gain, ToneAudioNode, type BaseContext, type Signal, type Unit } from "tone";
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

  private readonly _host: Host;
  private readonly _range: [base: LazyParam<"frequency">, octaves: LazyParam<"number">];
  private readonly _waves: LazyParam<"number">[];
  private readonly _loop: [Q: LazyParam<"positive">, feedback: LazyParam<"audioRange">];
  private readonly _wetOutput: Gain;
  private readonly _fixed: Pick<PhaserOptions, "stages" | "autostart">;

  constructor(frequency?: Unit.Frequency, octaves?: Unit.Positive, baseFrequency?: Unit.Frequency);
  constructor(options?: Partial<PhaserOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["frequency", "octaves", "baseFrequency"]);
    const { context, stages, autostart } = options;
    const host = createHost(environmentOf(context), 2, EFFECT_MODULE);
    const [input, output] = [new Gain({ context }), new Gain({ context })];
    const base = new LazyParam(context, "baseFrequency", "frequency", options.baseFrequency);
    const octaves = new LazyParam(context, "octaves", "number", options.octaves);
    const waves = ["left", "right"].map((side) => new LazyParam(context, side, "number", 0));
    const Q = new LazySignal(context, "Q", "positive", options.Q);
    const feedback = new LazySignal(context, "feedback", "audioRange", options.feedback);
    const source = host.addInput(input.output);
    const [left, right] = waves;
    const parameters = { baseFrequency: base, octaves, left, right, Q: Q.input, feedback: feedback.input };
    const stage = host.addUnit(
      { unit: "Phaser", source, parameters, options: { stages }, standIn: nativePhaser },
      output.input,
    );
    super(
      options,
      { host, input, stage, output },
      waves.map((wave, i) => ({ destination: wave.input, phase: 180 * i })),
    );
    this.Q = Q;
    this.feedback = feedback;
    this._host = host;
    this._range = [base, octaves];
    this._waves = waves;
    this._loop = [Q.input, feedback.input];
    this._wetOutput = output;
    this._fixed = { stages, autostart };
    host.start();
    if (autostart) this._lfo.autostart();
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
    return { ...super.get(), ...this._fixed };
  }

  /**
   * Changes several options together. As in Tone, `stages` and `autostart` have an effect only in the constructor.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<PhaserOptions>): this {
    const { stages = this._fixed.stages, ...changes } = readChanges(CHECKS, this, options);
    if (stages !== this._fixed.stages)
      warnOnce(
        "a Phaser's stages cannot change after it is created. Create a new Phaser to use another number of stages.",
      );
    return this._apply(changes, timeOf(options));
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    if (this.disposed) return this;
    for (const part of [this._host, this.Q, this.feedback, ...this._range, ...this._waves, this._wetOutput])
      part.dispose();
    return super.dispose();
  }

  /** @internal That of the left channel. */
  protected _wetTransfer(): Transfer {
    const live = [...this._range, this._waves[0], ...this._loop].map(({ liveValue }) => liveValue);
    const [base, octaves, wave, Q, feedback] = live;
    const centre = base * (1 + ((2 ** octaves - 1) * (1 + wave)) / 2);
    return phaserTransfer({ centre, stages: this._fixed.stages, Q, feedback }, this.context.sampleRate);
  }

  /** @internal */
  protected _moveRange(baseFrequency: number, octaves: number, time: number): void {
    this._range[0].jump(baseFrequency, time);
    this._range[1].jump(octaves, time);
  }
}
