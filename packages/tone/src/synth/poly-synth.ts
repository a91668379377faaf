import { refuse } from "@buttertone/core/check";
import type { AttackEvent, EndEvent, SetEvent } from "@buttertone/core/synth";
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
import type { MonoSynthOptions } from "./mono-synth-options.js";
import { MonoSynth } from "./mono-synth.js";
import { readDurations, readPitch, readTime, readVelocity, type Pitch } from "./note-arguments.js";
import { NoteLedger, type Note } from "./note-ledger.js";
import { StandIn } from "./stand-in.js";
import { TransportSync } from "./transport-sync.js";
import { VoiceCount } from "./voice-count.js";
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

type Notes = Unit.Frequency | (Unit.Frequency | null)[];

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
export class PolySynth<
  Voice extends Synth | ToneMonoSynth | MonoSynth = Synth | ToneMonoSynth | MonoSynth,
> extends ToneAudioNode<PolySynthVoiceOptions> {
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
  private readonly _ledger = new NoteLedger(this.context, (event) => this._send(event));
  private readonly _count = new VoiceCount();
  /** The latest settings that were sent. */
  private _sent: SetEvent;
  private _modulation: ToneAudioNode | null = null;
  private _sync: TransportSync | undefined;
  /** Envelope times that are given in notation move with the tempo. */
  private readonly _followTempo = () => void (this._settings.stale && this._update(present(this.context, true)));

  constructor(voice?: PolySynthVoice & (new () => Voice), options?: DeepPartial<PolySynthVoiceOptions>);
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
      ...VoiceSettings.check(filtered, options, context, true),
    };
    const settings = new VoiceSettings(context, filtered, changes);
    super({ context });
    this._settings = settings;
    const output = (this.output = new Volume({ context, volume }));
    this.volume = output.volume;
    const detune = (this.detune = new Control(context, "detune", "cents", changes.detune ?? 0));
    const cutoffModulation = (this._cutoff = new Control(context, "cutoffModulation", "cents", 0));

    this._standIn = new StandIn({
      context,
      filtered,
      options: () => settings.get(0),
      detune,
      cutoffModulation,
      output,
    });
    const controls = [detune.input, cutoffModulation.input];
    this._host = createSynthHost(environmentOf(context), controls, output.input.input, (event) =>
      this._standIn.play(event),
    );
    this.ready = this._host.ready;
    holdClock(context, this.ready);
    this._host.send((this._sent = settings.update(0)));
    context.on("tick", this._followTempo);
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
    return this._count.at(this.now());
  }

  /**
   * Starts a note or a chord, and holds it until it is released.
   *
   * @throws A RangeError, with none of them started, if a note, the time or the velocity is bad.
   */
  triggerAttack(notes: Notes, time?: Unit.Time, velocity?: Unit.NormalRange): this {
    const { context } = this;
    const pitches = this._read(notes);
    const level = readVelocity(velocity, context);
    this._at(time, (start) => pitches.forEach((pitch) => pitch && this._strike(pitch, start, Infinity, level, true)));
    return this;
  }

  /** Plays a note or a chord for a time. With an array of durations, each note has its own, and the last serves for the rest. */
  triggerAttackRelease(
    notes: Notes,
    duration: Unit.Time | Unit.Time[],
    time?: Unit.Time,
    velocity?: Unit.NormalRange,
  ): this {
    const { context, _sync: sync } = this;
    const pitches = this._read(notes);
    const lengths = readDurations(duration, pitches.length, context);
    const start = readTime(time, context);
    const level = readVelocity(velocity, context);
    pitches.forEach((pitch, i) => {
      const [length, open] = [lengths[i], lengths[i] === Infinity];
      if (!pitch || start === Infinity) return;
      if (!sync) return void this._strike(pitch, start, length, level, open);
      // Both ends lie on the Transport, so a change of tempo between them is heard.
      const sounding: Note[] = [];
      sync.schedule(start, (at) => sounding.push(this._strike(pitch, at, Infinity, level, open)));
      if (!open)
        sync.schedule(start + length, (at) => sounding.splice(0).forEach((note) => this._ledger.letGo(note, at)));
    });
    return this;
  }

  /**
   * Lets go of every voice that was struck on one of these notes with no length, or else of those that have one.
   * A bad note throws, once the others have been let go.
   */
  triggerRelease(notes: Notes, time?: Unit.Time): this {
    const errors: unknown[] = [];
    const pitches = [notes].flat().flatMap((note) => {
      try {
        return readPitch(note, this.context) ?? [];
      } catch (error) {
        errors.push(error);
        return [];
      }
    });
    this._at(time, (end) => pitches.forEach((pitch) => this._ledger.release(pitch, end)));
    if (errors.length > 0) throw errors[0];
    return this;
  }

  /** Lets go, at a time, of every note that has been asked for so far and is held then. */
  releaseAll(time?: Unit.Time): this {
    this._ledger.releaseAll(readTime(time, this.context));
    return this;
  }

  /** From now on, the times of notes are on the Transport. They are let go when it stops, pauses or loops. */
  sync(): this {
    this._sync ??= new TransportSync(this.context.transport, (time) => this._ledger.halt(time));
    return this;
  }

  /** Frees the synth from the Transport, and cancels the notes that wait on it. */
  unsync(): this {
    this._sync?.dispose();
    this._sync = undefined;
    return this;
  }

  /** The voices' options, as plain data. */
  override get(): PolySynthVoiceOptions {
    const options: object = this._settings.get(this.detune.value);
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
    this._update(time);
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
    this.context.off("tick", this._followTempo);
    this._plugIn(null);
    for (const part of [this._host, this._standIn, this._settings, this.detune, this._cutoff]) part.dispose();
    return super.dispose();
  }

  private _read(notes: Notes): (Pitch | undefined)[] {
    if (this.disposed) throw new Error("The PolySynth has been disposed of, and cannot play.");
    return [notes].flat().map((note) => readPitch(note, this.context));
  }

  /** Acts at an audio time, or at the Transport's if synced. */
  private _at(time: Unit.Time | undefined, action: (time: number) => void): void {
    const seconds = readTime(time, this.context);
    if (seconds === Infinity) return;
    if (this._sync) this._sync.schedule(time, action);
    else action(seconds);
  }

  private _strike(pitch: Pitch, time: number, duration: number, velocity: number, open: boolean): Note {
    this._followTempo();
    const note = this._ledger.strike(pitch, time, duration, velocity, open);
    const { envelope, polyphony } = this._sent.config;
    this._count.add(note, envelope, polyphony, this.now());
    return note;
  }

  /** As in a Filter, a change of shape alone acts at once, and any other at Tone's `now()`. */
  private _update(time: number | undefined): void {
    const event = this._settings.update(0);
    const moves = JSON.stringify(event.config) !== JSON.stringify(this._sent.config);
    this._host.send((this._sent = { ...event, time: time ?? present(this.context, moves) }));
  }

  /** Tone acts at once on a call whose time is not past its `now()`, so such a call gets every `set` that came before it. */
  private _send(event: AttackEvent | EndEvent): void {
    const { time, config } = this._sent;
    const now = present(this.context, true);
    const follows = event.time <= now && time <= now;
    if (follows && event.time < time) this._host.send((this._sent = { kind: "set", time: event.time, config }));
    this._host.send(follows && event.kind === "attack" ? { ...event, config } : event);
  }

  private _plugIn(source: ToneAudioNode | null | undefined): void {
    if (source === undefined) return;
    replug(this._cutoff, this._modulation, source);
    this._modulation = source;
  }
}
