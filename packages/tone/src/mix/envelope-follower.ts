import { addUnit, nativePeakFollower, probe } from "@buttertone/web-audio/main-thread";
import { ToneAudioNode, type InputNode, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import * as check from "../options/checks.js";
import { readArguments, readChanges, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { flatTimeline, type Timeline } from "../options/timeline.js";
import { present } from "../signal/environment.js";
import { MixNode } from "./mix-node.js";
import { Targets } from "./targets.js";

/** The options of an {@link EnvelopeFollower}. */
export interface EnvelopeFollowerOptions extends ToneAudioNodeOptions {
  /** The time constant with which the level rises. Default 0.005 s. */
  attack: Unit.Time;
  /** The time constant with which the level falls. Default 0.1 s. */
  release: Unit.Time;
  /** The output in silence. Default 0. */
  min: number;
  /** The output for a sound at full scale or above. It may be less than `min`. Default 1. */
  max: number;
  /** The input is mixed to this many channels, from 1 to 32, and the loudest is followed. Default `"auto"`: all it has. */
  channels: number | "auto";
}

type Range = Pick<EnvelopeFollowerOptions, "min" | "max">;

const CHECKS = {
  attack: check.seconds,
  release: check.seconds,
  min: check.finite,
  max: check.finite,
  channels: check.channels,
};

/**
 * Turns a sound into its peak level, as a mono signal: a sine of 0.5 gives 0.5. Like an LFO, it takes over the Signal or
 * Param that you connect it to.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { EnvelopeFollower, Filter } from "buttertone";
 *
 * const filter = new Filter({ rolloff: -24, Q: 4 }).toDestination();
 * const wah = new EnvelopeFollower({ min: 200, max: 4000 }).connect(filter.frequency);
 * new Tone.Synth({ oscillator: { type: "sawtooth" }, volume: -6 }).fan(filter, wah).triggerAttackRelease("E2", "2n");
 * ```
 */
export class EnvelopeFollower extends MixNode<EnvelopeFollowerOptions> {
  readonly name: string = "EnvelopeFollower";
  /** The time constant with which the level rises, in seconds. */
  readonly attack: Signal<"time">;
  /** The time constant with which the level falls, in seconds. */
  readonly release: Signal<"time">;

  private readonly _$range: Timeline<Range>;
  private readonly _$targets = new Targets(this.output);
  private _$read: (() => number) | undefined;

  constructor(options?: Partial<EnvelopeFollowerOptions>);
  constructor(attack?: Unit.Time, release?: Unit.Time);
  constructor(...args: unknown[]) {
    const options = readArguments(CHECKS, new.target, args, ["attack", "release"]);
    const { context, min, max } = options;
    super(context, options.channels);
    const parameters = {
      attack: (this.attack = this._$signal("attack", "time", options.attack)).input,
      release: (this.release = this._$signal("release", "time", options.release)).input,
      min: this._$param("min", min),
      max: this._$param("max", max),
    };
    this._$range = flatTimeline<Range>(this, { min, max }, (range, time) => {
      parameters.min.jump(range.min, time);
      parameters.max.jump(range.max, time);
    });
    addUnit(
      this._$host,
      { unit: "PeakFollower", linked: "level", source: this._$source, parameters, standIn: nativePeakFollower },
      this.output.input,
    );
    this._$host.start();
    // An offline render would only be slowed by a probe that nobody reads.
    if (!context.isOffline) this._$read = probe(this.output.output);
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return EnvelopeFollower;
  }

  static override getDefaults(): EnvelopeFollowerOptions {
    return { ...ToneAudioNode.getDefaults(), attack: 0.005, release: 0.1, min: 0, max: 1, channels: "auto" };
  }

  /** The output in silence. */
  get min(): number {
    return this._$range.current.min;
  }
  set min(min: number) {
    this.set({ min });
  }

  /** The output for a sound at full scale or above. */
  get max(): number {
    return this._$range.current.max;
  }
  set max(max: number) {
    this.set({ max });
  }

  /** The latest output, for drawing. The follower need not be connected to anything. */
  getValue(): number {
    if (this.disposed || present(this.context, false) === 0) return this.min;
    return (this._$read ??= probe(this.output.output))();
  }

  /** Takes a Signal or Param over, as an LFO does. For a volume, `min` and `max` are then in decibels. */
  override connect(destination: InputNode, outputNumber?: number, inputNumber?: number): this {
    this._$targets.connect(destination, outputNumber, inputNumber);
    return this;
  }

  /** A Signal or Param that it had taken over gets its own value back. */
  override disconnect(destination?: InputNode, outputNumber?: number, inputNumber?: number): this {
    this._$targets.disconnect(destination, outputNumber, inputNumber);
    // The probe has gone with all the rest.
    if (!destination) this._$read &&= probe(this.output.output);
    return this;
  }

  /** Disconnects the node and stops its audio processing. Call it when you no longer need the node. */
  override dispose(): this {
    this._$targets.dispose();
    return super.dispose();
  }

  /**
   * Changes several options together.
   *
   * @throws A RangeError if any option is invalid. Nothing changes then.
   */
  override set(options: Partial<EnvelopeFollowerOptions>): this {
    const changes = readChanges(CHECKS, this, options);
    this._$range.add(changes, this._$move(changes, timeOf(options)));
    return this;
  }
}
