import { checkChoice } from "@buttertone/core/check";
import { limiterLatency, MAX_ATTACK } from "@buttertone/core/process";
import { addUnit, nativeLimiter, type UnitReading } from "@buttertone/web-audio/main-thread";
import { gainToDb, ToneAudioNode, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { flatTimeline, type Timeline } from "../options/timeline.js";
import { MixNode } from "./mix-node.js";

/** The options of a {@link PeakLimiter}. */
export interface PeakLimiterOptions extends ToneAudioNodeOptions {
  /** The level in dBFS that no sample of the output exceeds. Default -1. */
  ceiling: Unit.Decibels;
  /** A gain in dB that is applied before limiting. Default 0. */
  gain: Unit.Decibels;
  /** The time constant with which the level comes back after a peak. Default 0.1 s. */
  release: Unit.Time;
  /** How far it looks ahead, up to 0.1 s. Default 0.005 s. */
  attack: Unit.Time;
  /** Whether the peaks between samples are held too. Default true. */
  truePeak: boolean;
  /** The number of channels, from 1 to 32, or `"auto"` for as many as the input has. Default `"auto"`. */
  channels: number | "auto";
}

interface Timing {
  attack: number;
  truePeak: boolean;
}

const decibels = /* @__PURE__ */ check.between(-120, 120);

const CHECKS = {
  ceiling: decibels,
  gain: decibels,
  release: check.seconds,
  attack: /* @__PURE__ */ check.quantity("time", "a time from 0 to 0.1 s", (time) => time >= 0 && time <= MAX_ATTACK),
  truePeak: (name: string, value: unknown) => checkChoice(name, value, [true, false]),
  channels: check.channels,
};

/** The gain under which a reduction is not told apart. It keeps `reduction` finite. */
const LEAST_GAIN = 1e-15;

/**
 * A look-ahead limiter whose output never exceeds its ceiling. All channels share one gain, and a sound that stays under
 * the ceiling comes out unchanged, `latency` seconds later.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { Filter, PeakLimiter } from "buttertone";
 *
 * const filter = new Filter({ frequency: 220, rolloff: -24, Q: 20 });
 * const limiter = new PeakLimiter(-6).toDestination();
 * new Tone.Oscillator(220, "sawtooth").chain(filter, limiter).start();
 * ```
 */
export class PeakLimiter extends MixNode<PeakLimiterOptions> {
  readonly name: string = "PeakLimiter";
  /** The level in dBFS that no sample of the output exceeds. It is not smoothed. */
  readonly ceiling: Signal<"decibels">;
  /** A gain in dB that is applied before limiting. */
  readonly gain: Signal<"decibels">;
  /** The time constant with which the level comes back after a peak, in seconds. */
  readonly release: Signal<"time">;

  private readonly _$timing: Timeline<Timing>;
  /** The audio thread's latest report. It is apart so that the host does not keep the node alive. */
  private readonly _$reported = { gain: 1 };
  private _$unwatch: (() => void) | undefined;
  private readonly _$stage: number;

  constructor(ceiling?: Unit.Decibels);
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- apart, so that each has its own name in an editor
  constructor(options?: Partial<PeakLimiterOptions>);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["ceiling"]);
    const { context, attack, truePeak } = options;
    super(context, options.channels);
    const framesOf = (timing: Timing) => limiterLatency(timing.attack, timing.truePeak, context.sampleRate);
    const parameters = {
      ceiling: (this.ceiling = this._$signal("ceiling", "decibels", options.ceiling)).input,
      gain: (this.gain = this._$signal("gain", "decibels", options.gain)).input,
      release: (this.release = this._$signal("release", "time", options.release)).input,
      latency: this._$param("attack", framesOf(options)),
      truePeak: this._$param("truePeak", Number(truePeak)),
    };
    this._$timing = flatTimeline(this, { attack, truePeak }, (timing, time) => {
      parameters.latency.jump(framesOf(timing), time);
      parameters.truePeak.jump(Number(timing.truePeak), time);
    });
    this._$stage = addUnit(
      this._$host,
      { unit: "Limiter", linked: "sound", source: this._$source, parameters, standIn: nativeLimiter },
      this.output.input,
    );
    // An offline render would only be slowed by reports that nobody reads.
    if (!context.isOffline) this._$watch();
    this._$host.start();
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return PeakLimiter;
  }

  static override getDefaults(): PeakLimiterOptions {
    const own = { ceiling: -1, gain: 0, release: 0.1, attack: 0.005, truePeak: true };
    return { ...ToneAudioNode.getDefaults(), ...own, channels: "auto" };
  }

  /** How far it looks ahead, in seconds. A change crossfades to the new `latency`. */
  get attack(): Unit.Time {
    return this._$timing.current.attack;
  }
  set attack(attack: Unit.Time) {
    this.set({ attack });
  }

  /** Whether the peaks between samples are held too. A change crossfades to the new `latency`. */
  get truePeak(): boolean {
    return this._$timing.current.truePeak;
  }
  set truePeak(truePeak: boolean) {
    this.set({ truePeak });
  }

  /** The whole delay, in seconds. It is a whole number of samples. */
  get latency(): Unit.Seconds {
    const { attack, truePeak } = this._$timing.current;
    return limiterLatency(attack, truePeak, this.context.sampleRate) / this.context.sampleRate;
  }

  /** The gain reduction now, in dB: 0 or below. It is renewed 60 times a second. */
  get reduction(): Unit.Decibels {
    this._$watch();
    return gainToDb(Math.min(Math.max(this._$reported.gain, LEAST_GAIN), 1));
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<PeakLimiterOptions>): this {
    const changes = readChanges(CHECKS, this, options);
    this._$timing.add(changes, this._$move(changes, timeOf(options)));
    return this;
  }

  private _$watch(): void {
    const reported = this._$reported;
    this._$unwatch ??= this._$host.watch(this._$stage, ({ reading }: UnitReading) => (reported.gain = reading));
  }
}
