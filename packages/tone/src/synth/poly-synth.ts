import { Synth, ToneAudioNode, Volume, type Param, type Signal, type Unit } from "tone";
import type { DeepPartial } from "../options/deep-partial.js";
import { liveView } from "../options/live-view.js";
import { readArguments, type NodeClass } from "../options/read.js";
import { seal } from "../options/seal.js";
import { timeOf } from "../options/timed.js";
import { LazySignal } from "../signal/lazy-signal.js";
import { Instrument } from "../signal/instrument.js";
import { planClassVoices } from "./class-voices.js";
import { MonoSynth } from "./mono-synth.js";
import { readDurations, readPitch, readTime, readVelocity, type Pitch } from "./note-arguments.js";
import { NoteLedger, type Note } from "./note-ledger.js";
import {
  inFull,
  POLY_CHECKS,
  splitOptions,
  type DefaultVoice,
  type OptionsOf,
  type PolySynthOptions,
} from "./poly-synth-options.js";
import { TransportSync } from "./transport-sync.js";
import { kindOf } from "./voice-kinds.js";
import type { AnyVoice, PolySynthVoice, Voices } from "./voices.js";
import { planWorkletVoices } from "./worklet-voices.js";

type Notes = Unit.Frequency | (Unit.Frequency | null)[];

/**
 * A drop-in for Tone.PolySynth. Synth, MonoSynth, FMSynth and AMSynth voices all run in one worklet, and any other
 * class plays through its own. Past `maxPolyphony` it steals the least missed voice, and drops no note.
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
export class PolySynth<Voice extends AnyVoice = DefaultVoice> extends Instrument<OptionsOf<Voice>> {
  readonly name: string = "PolySynth";
  readonly input = undefined;
  readonly output: Volume;
  /** The level of the whole synth. `set` and `get` call it `outputVolume`: their `volume` is that of each voice, as in Tone. */
  readonly volume: Param<"decibels">;
  /** Cents on the pitch of every voice: pitch bend and vibrato. */
  readonly detune: Signal<"cents">;
  /** Resolves once the worklet has loaded, or is known to be out of reach. Notes play before that too. */
  readonly ready: Promise<void>;

  private readonly _voices: Voices;
  private readonly _ledger = new NoteLedger(this.context, (event, note) => this._voices.play(event, note));
  private _sync: TransportSync | undefined;

  constructor(voice?: PolySynthVoice<Voice>, options?: DeepPartial<OptionsOf<NoInfer<Voice>>>);
  constructor(options?: Partial<PolySynthOptions<Voice>> | DeepPartial<OptionsOf<NoInfer<Voice>>>);
  constructor(...args: unknown[]) {
    const { context, voice, maxPolyphony, ...given } = readArguments(POLY_CHECKS, new.target, inFull(args), [
      "voice",
      "options",
    ]);
    const { ofVoices: options, outputVolume = given.outputVolume } = splitOptions(given.options, context);
    const kind = kindOf(voice, new.target._monoSynth);
    const plan = kind
      ? planWorkletVoices(context, kind, options, maxPolyphony)
      : planClassVoices(context, voice, options, maxPolyphony);
    super({ context });
    this.output = new Volume({ context, volume: outputVolume ?? given.volume });
    this.volume = this.output.volume;
    const detune = (this.detune = new LazySignal(context, "detune", "cents", plan.detune));
    this._voices = plan.make({ context, detune, output: this.output.input });
    this.ready = this._voices.ready;
    seal(this);
  }

  /** @internal As options/read.ts describes it. */
  static get _shipped(): NodeClass {
    return PolySynth;
  }

  /** @internal What plays when the voice is Tone's MonoSynth. */
  static get _monoSynth(): PolySynthVoice {
    return MonoSynth;
  }

  static override getDefaults(): PolySynthOptions {
    return { ...ToneAudioNode.getDefaults(), voice: Synth, options: {}, maxPolyphony: 32, volume: 0 };
  }

  /** How many notes sound at once, up to 256. */
  get maxPolyphony(): number {
    return this._voices.maxPolyphony;
  }
  set maxPolyphony(maxPolyphony: number) {
    this._voices.set({ maxPolyphony }, undefined);
  }

  /** The voices' options, live: reading one is `get`, and `options.envelope.attack = 0.2` is a `set`. */
  get options(): OptionsOf<Voice> {
    return liveView(
      () => ({ ...(this.get() as object) }),
      (changes) => this.set(changes as object),
    ) as object as OptionsOf<Voice>;
  }
  set options(options: DeepPartial<OptionsOf<Voice>>) {
    this.set(options);
  }

  /** How many notes are held or dying away, at Tone's `now()`. */
  get activeVoices(): number {
    return this._voices.active;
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
    this._at(time, (start) =>
      pitches.forEach((pitch) => pitch && this._ledger.noteOn(pitch, start, Infinity, level, true)),
    );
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
      if (!sync) return void this._ledger.noteOn(pitch, start, length, level, open);
      // Both ends lie on the Transport, so a change of tempo between them is heard.
      const sounding: Note[] = [];
      sync.schedule(start, (at) => sounding.push(this._ledger.noteOn(pitch, at, Infinity, level, open)));
      if (!open)
        sync.schedule(start + length, (at) => sounding.splice(0).forEach((note) => this._ledger.noteOff(note, at)));
    });
    return this;
  }

  /**
   * Lets go of every voice that was struck on one of these notes with no length, or else of those that have one.
   * Without a note it does nothing. A bad note throws, once the others have been let go.
   */
  triggerRelease(notes?: Notes, time?: Unit.Time): this {
    const errors: unknown[] = [];
    const pitches = [notes].flat().flatMap((note) => {
      try {
        return (note || note === 0 ? readPitch(note, this.context) : undefined) ?? [];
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

  /** The voices' options and `outputVolume`, as plain data. */
  override get(): OptionsOf<Voice> {
    return { ...this._voices.get(), outputVolume: this.volume.value } as OptionsOf<Voice>;
  }

  /**
   * Changes the options of every voice. On notes that are sounding, numbers glide and shapes crossfade;
   * envelopes and tracking act from the next note.
   *
   * @throws An error, with nothing changed, if any option is bad.
   */
  override set(options: DeepPartial<OptionsOf<Voice>> | Parameters<ToneAudioNode<OptionsOf<Voice>>["set"]>[0]): this {
    const { ofVoices, outputVolume } = splitOptions(options, this.context);
    const time = timeOf(options);
    const detune = this._voices.set(ofVoices, time);
    const start = time ?? this.now();
    for (const [param, value] of [
      [this.detune, detune],
      [this.volume, outputVolume],
    ] as const) {
      if (value !== undefined && value !== param.value) param.cancelScheduledValues(start).setValueAtTime(value, start);
    }
    return this;
  }

  /** Disconnects the synth and ends its processor. */
  override dispose(): this {
    if (this.disposed) return this;
    this.unsync();
    for (const part of [this._voices, this.detune]) part.dispose();
    ToneAudioNode.prototype.dispose.call(this);
    return this;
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
}
