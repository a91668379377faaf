import { refuse } from "@buttertone/core/check";
import type { SynthEvent } from "@buttertone/core/synth";
import { createSynthHost, type SynthHost } from "@buttertone/web-audio/main-thread";
import {
  isObject,
  Synth,
  ToneAudioNode,
  MonoSynth as ToneMonoSynth,
  Volume,
  type Param,
  type Signal,
  type ToneAudioNodeOptions,
  type Unit,
} from "tone";
import * as check from "../options/checks.js";
import type { DeepPartial } from "../options/deep-partial.js";
import { readArguments } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { Control } from "../signal/control.js";
import { environmentOf, holdClock, present } from "../signal/environment.js";
import { replug } from "../signal/plug.js";
import { toNumber } from "../signal/units.js";
import type { MonoSynthOptions } from "./mono-synth-options.js";
import { MonoSynth } from "./mono-synth.js";
import { NoteLedger } from "./note-ledger.js";
import { StandIn } from "./stand-in.js";
import { VoiceSettings } from "./voice-settings.js";

/** The classes that can stand for a {@link PolySynth}'s voice. A `Tone.Synth` has no filter. */
export type PolySynthVoice = typeof Synth | typeof ToneMonoSynth | typeof MonoSynth;

/** The options of a {@link PolySynth}'s voices. Those of the filter need a MonoSynth as the voice. */
export interface PolySynthVoiceOptions extends MonoSynthOptions {
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony: number;
}

/** The options of a {@link PolySynth}, as one object. */
export interface PolySynthOptions extends ToneAudioNodeOptions {
  /** Default `Tone.Synth`. */
  voice: PolySynthVoice;
  /** The options of every voice. */
  options: DeepPartial<PolySynthVoiceOptions>;
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony: number;
  /** Of the whole synth. Default 0 dB. */
  volume: Unit.Decibels;
}

type Notes = Unit.Frequency | Unit.Frequency[];

const asGiven = (_: string, value: unknown) => value;

const CHECKS = {
  voice: (name: string, value: unknown) =>
    [Synth, ToneMonoSynth, MonoSynth].includes(value as PolySynthVoice)
      ? value
      : refuse(
          name,
          (value as { name?: string })?.name ?? value,
          "Tone.Synth, Tone.MonoSynth or our MonoSynth (for any other, use Tone.PolySynth)",
        ),
  options: asGiven,
  maxPolyphony: asGiven,
  volume: check.level,
};

const seconds = /* @__PURE__ */ check.quantity("time", "a time from 0 up", (time) => time >= 0);
const length = /* @__PURE__ */ check.quantity("time", "a time above 0", (time) => time > 0);
const keyOf = (hz: number) => Math.round(69 + 12 * Math.log2(hz / 440));

/** An object of voice options alone, such as `get` returns, says by its keys which voice it is for. */
function inFull(args: unknown[]): unknown[] {
  const [first, second] = args;
  const options = isObject(first) ? first : second;
  if (!isObject(options)) return args;
  const { context } = options as Partial<ToneAudioNodeOptions>;
  if (options === second) return [{ voice: first, options, context }];
  const keys = Object.keys(options).filter((key) => /^(oscillator|envelope|filter|filterEnvelope)$/.test(key));
  if (keys.length === 0 || "voice" in options || "options" in options) return args;
  return [{ voice: keys.some((key) => key.startsWith("filter")) ? MonoSynth : Synth, options, context }];
}

/**
 * A drop-in for Tone.PolySynth whose voices all run in one worklet. Past `maxPolyphony` it steals the
 * least missed voice, and drops no note.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { PolySynth } from "buttertone";
 *
 * const poly = new PolySynth(Tone.MonoSynth, {
 *   volume: -9,
 *   oscillator: { type: "fatsawtooth" },
 *   filter: { family: "ladder", Q: 6 },
 * });
 * new Tone.LFO(5, -15, 15).connect(poly.detune).start();
 * poly.toDestination().triggerAttackRelease(["C3", "G3", "E4"], "2n");
 * ```
 */
export class PolySynth extends ToneAudioNode<PolySynthVoiceOptions> {
  readonly name: string = "PolySynth";
  readonly input = undefined;
  readonly output: Volume;
  /** The level of the whole synth. The `volume` of `set` and `get` is that of each voice, as in Tone. */
  readonly volume: Param<"decibels">;
  /** Cents on the pitch of every voice: pitch bend and vibrato. */
  readonly detune: Signal<"cents">;
  /** Resolves once the worklet has loaded, or is known to be out of reach. Notes play before that too. */
  readonly ready: Promise<void>;

  private readonly _settings: VoiceSettings;
  private readonly _cutoff: Control<"cents">;
  private readonly _host: SynthHost;
  private readonly _standIn: StandIn;
  private readonly _ledger = new NoteLedger();
  private _modulation: ToneAudioNode | null = null;
  /** The Transport's ids of what has been scheduled since `sync`. */
  private _scheduled: number[] | undefined;
  private readonly _onTransportHalt = (time: number) => void this.releaseAll(time);

  constructor(voice?: PolySynthVoice, options?: DeepPartial<PolySynthVoiceOptions>);
  constructor(options?: Partial<PolySynthOptions> | DeepPartial<PolySynthVoiceOptions>);
  constructor(...args: unknown[]) {
    const { context, voice, options, maxPolyphony, volume } = readArguments(
      CHECKS,
      PolySynth.getDefaults(),
      inFull(args),
      ["voice", "options"],
    );
    const filtered = voice !== Synth;
    const changes = {
      ...VoiceSettings.check(filtered, { maxPolyphony }, context),
      ...VoiceSettings.check(filtered, options, context),
    };
    const settings = new VoiceSettings(context, filtered, changes);
    super({ context });
    this._settings = settings;
    const output = (this.output = new Volume({ context, volume }));
    this.volume = output.volume;
    const detune = (this.detune = new Control(context, "detune", "cents", changes.detune ?? 0));
    const cutoffModulation = (this._cutoff = new Control(context, "cutoffModulation", "cents", 0));

    this._standIn = new StandIn({ context, filtered, options: () => settings.get(), detune, cutoffModulation, output });
    const controls = [detune.input, cutoffModulation.input];
    this._host = createSynthHost(environmentOf(context), controls, output.input.input, (event) =>
      this._standIn.play(event),
    );
    this.ready = this._host.ready;
    holdClock(context, this.ready);
    this._send(settings.update(0));
    this._plugIn(changes.cutoffModulation);
    seal(this);
  }

  static override getDefaults(): PolySynthOptions {
    return { ...ToneAudioNode.getDefaults(), voice: Synth, options: {}, maxPolyphony: 32, volume: 0 };
  }

  /** How many notes sound at once, up to 256. */
  get maxPolyphony(): number {
    return this._settings.plain.maxPolyphony;
  }
  set maxPolyphony(maxPolyphony: number) {
    this.set({ maxPolyphony });
  }

  /** How many notes are held or dying away, at Tone's `now()`. */
  get activeVoices(): number {
    return this._ledger.count(this.now());
  }

  /**
   * Starts a note or a chord, and holds it until it is released.
   *
   * @throws A RangeError, with none of them started, if a note, the time or the velocity is bad.
   */
  triggerAttack(notes: Notes, time?: Unit.Time, velocity?: Unit.NormalRange): this {
    return this._strike(notes, [Infinity], time, velocity);
  }

  /** Plays a note or a chord for a time. With an array of durations, each note has its own, and the last serves for the rest. */
  triggerAttackRelease(
    notes: Notes,
    duration: Unit.Time | Unit.Time[],
    time?: Unit.Time,
    velocity?: Unit.NormalRange,
  ): this {
    const given = Array.isArray(duration) && duration.length > 0 ? duration : [duration];
    return this._strike(
      notes,
      given.map((each) => length("duration", each, this.context)),
      time,
      velocity,
    );
  }

  /** Lets go of every voice that holds one of these notes. A bad note throws, once the others have been let go. */
  triggerRelease(notes: Notes, time?: Unit.Time): this {
    const list = [notes].flat();
    const keys = list
      .map((note) => keyOf(toNumber(this.context, "frequency", note)))
      .filter((key) => !Number.isNaN(key));
    this._at(time, (start) => keys.forEach((key) => this._send({ kind: "release", time: start, key })));
    for (const note of list) check.frequency("note", note, this.context);
    return this;
  }

  /** Lets go of every note that is held at a time. */
  releaseAll(time?: Unit.Time): this {
    this._send({ kind: "release", time: this._secondsOf(time) });
    return this;
  }

  /** From now on, the times of notes are on the Transport. They are let go when it stops, pauses or loops. */
  sync(): this {
    if (this._scheduled) return this;
    this._scheduled = [];
    for (const event of ["stop", "pause", "loopEnd"] as const) this.context.transport.on(event, this._onTransportHalt);
    return this;
  }

  /** Frees the synth from the Transport, and cancels the notes that wait on it. */
  unsync(): this {
    if (!this._scheduled) return this;
    const { transport } = this.context;
    for (const id of this._scheduled) transport.clear(id);
    for (const event of ["stop", "pause", "loopEnd"] as const) transport.off(event, this._onTransportHalt);
    this._scheduled = undefined;
    return this;
  }

  /** The voices' options, as plain data. */
  override get(): PolySynthVoiceOptions {
    const options: object = { ...this._settings.get(), detune: this.detune.value };
    return options as PolySynthVoiceOptions;
  }

  /**
   * Changes the options of every voice. On notes that are sounding, numbers glide and shapes crossfade;
   * envelopes and tracking act from the next note.
   *
   * @throws An error, with nothing changed, if any option is bad.
   */
  override set(options: DeepPartial<PolySynthVoiceOptions>): this {
    const { cutoffModulation, detune, ...changes } = VoiceSettings.check(
      this._settings.filtered,
      options,
      this.context,
    );
    this._settings.set(changes);
    const time = timeOf(options);
    this._send(this._settings.update(time ?? present(this.context, false)));
    this._standIn.set({ ...changes, maxPolyphony: undefined }, time);
    if (detune !== undefined && detune !== this.detune.value) {
      this.detune.cancelScheduledValues(time ?? this.now()).setValueAtTime(detune, time ?? this.now());
    }
    this._plugIn(cutoffModulation);
    return this;
  }

  /** Disconnects the synth and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    this.unsync();
    this._plugIn(null);
    for (const part of [this._host, this._standIn, this._settings, this.detune, this._cutoff]) part.dispose();
    return super.dispose();
  }

  private _strike(notes: Notes, durations: number[], time: Unit.Time | undefined, given: Unit.NormalRange = 1): this {
    const { context } = this;
    if (this.disposed) throw new Error("The PolySynth has been disposed of, and cannot play.");
    const frequencies = [notes].flat().map((note) => check.frequency("note", note, context));
    const velocity = check.between(0, 1000)("velocity", given, context);
    const tempo = this._scheduled && context.transport.bpm.value;
    this._at(time, (start) => {
      // On the Transport, a length keeps its share of a beat.
      const stretch = tempo ? tempo / context.transport.bpm.getValueAtTime(start) : 1;
      if (this._settings.stale) this._send(this._settings.update(present(context, false)));
      frequencies.forEach((frequency, i) => {
        const duration = stretch * durations[Math.min(i, durations.length - 1)];
        this._send({ kind: "attack", time: start, key: keyOf(frequency), frequency, velocity, duration });
      });
    });
    return this;
  }

  private _secondsOf(time: Unit.Time | undefined): number {
    return time === undefined ? present(this.context, true) : seconds("time", time, this.context);
  }

  /** Acts at an audio time, or at the Transport's if synced. */
  private _at(time: Unit.Time | undefined, action: (start: number) => void): void {
    const start = this._secondsOf(time);
    if (this._scheduled) this._scheduled.push(this.context.transport.schedule(action, time as Unit.TransportTime));
    else action(start);
  }

  private _send(event: SynthEvent): void {
    this._ledger.add(event, this.now());
    this._host.send(event);
  }

  private _plugIn(source: ToneAudioNode | null | undefined): void {
    if (source === undefined) return;
    replug(this._cutoff, this._modulation, source);
    this._modulation = source;
  }
}
