import type { NoteMessage } from "@buttertone/core/synth";
import { refuse } from "@buttertone/core/check";
import { Synth, ToneAudioNode, Volume, type Param, type Signal, type Unit } from "tone";
import { liveView } from "../../options/live-view.js";
import { readArguments, type NodeClass } from "../../options/read.js";
import { seal } from "../../options/seal.js";
import { timeOf } from "../../options/timed.js";
import { flatTimeline, type Timeline } from "../../options/timeline.js";
import { keepFromVue } from "../../options/vue.js";
import { present } from "../../signal/environment.js";
import { restingValue } from "../../signal/resting.js";
import { sampleResponse } from "../../response/sample.js";
import { LazySignal } from "../../signal/lazy-signal.js";
import { Instrument } from "../../signal/instrument.js";
import { planClassVoices } from "../backends/class-voices.js";
import { toNumber } from "../../signal/units.js";
import { MonoLine } from "../notes/mono-line.js";
import { MonoSynth } from "./mono-synth.js";
import { readDurations, readPitch, readTime, readVelocity, type Pitch } from "../notes/note-arguments.js";
import { PlayedNote, type NoteHandle } from "../notes/note-handle.js";
import { NoteLedger, type Note, type PolySynthMode } from "../notes/note-ledger.js";
import {
  checkOwnOption,
  inFull,
  POLY_CHECKS,
  splitOptions,
  type ChangesOf,
  type DefaultVoice,
  type OptionsOf,
  type PolySynthOptions,
} from "./poly-synth-options.js";
import { TransportSync } from "../notes/transport-sync.js";
import { kindOf } from "./voice-kinds.js";
import type { AnyString, AnyVoice, PolySynthVoice, Voices } from "../backends/voices.js";
import { planWorkletVoices } from "../backends/worklet-voices.js";

type Notes = Unit.Frequency | (Unit.Frequency | null)[];

/**
 * A replacement for Tone.PolySynth. Synth, MonoSynth, FMSynth, AMSynth and PluckSynth voices all run in one worklet,
 * and any other class plays through its own. Beyond `maxPolyphony` it uses voice stealing, so a new note is never
 * dropped.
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
export class PolySynth<Voice extends AnyVoice | AnyString = DefaultVoice> extends Instrument<OptionsOf<Voice>> {
  readonly name: string = "PolySynth";
  readonly input = undefined;
  readonly output: Volume;
  /** The level of the whole synth. `set` and `get` call it `outputVolume`: their `volume` is that of each voice, as in Tone. */
  readonly volume: Param<"decibels">;
  /** Shifts the pitch of every voice, in cents. Use it for pitch bend and vibrato. */
  readonly detune: Signal<"cents">;
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays notes until then. */
  readonly ready: Promise<void>;

  private readonly _$voices: Voices;
  private readonly _$ledger = new NoteLedger(this.context, (event, note) => this._$route(event, note));
  /** Made by the first note in a mono mode. */
  private _$line: MonoLine | undefined;
  private readonly _$detune: LazySignal<"cents">;
  private readonly _$playing: Timeline<{ mode: PolySynthMode; portamento: Unit.Time }>;
  private _$sync: TransportSync | undefined;

  constructor(voice?: PolySynthVoice<Voice>, options?: ChangesOf<NoInfer<Voice>>);
  constructor(options?: Partial<PolySynthOptions<Voice>> | ChangesOf<NoInfer<Voice>>);
  constructor(...args: unknown[]) {
    const { context, voice, maxPolyphony, ...given } = readArguments(POLY_CHECKS, new.target, inFull(args), [
      "voice",
      "options",
    ]);
    const {
      ofVoices: options,
      outputVolume = given.outputVolume,
      mode = given.mode,
      portamento = given.portamento,
    } = splitOptions(
      (new.target as NodeClass)._withoutOwn?.(given.options, (name, value) => checkOwnOption(name, value, context)) ??
        given.options,
      context,
    );
    const kind = kindOf(voice, new.target._monoSynth);
    const plan = kind
      ? planWorkletVoices(context, kind, options, maxPolyphony)
      : planClassVoices(context, voice as PolySynthVoice, options, maxPolyphony);
    super({ context });
    this.output = new Volume({ context, volume: outputVolume ?? given.volume });
    this.volume = this.output.volume;
    const detune = (this.detune = this._$detune = new LazySignal(context, "detune", "cents", plan.detune));
    this._$voices = plan.make({ context, detune, output: this.output.input });
    this.ready = this._$voices.ready;
    this._$playing = flatTimeline(this, { mode: mode ?? "poly", portamento: portamento ?? 0 });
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
    return this._$voices.maxPolyphony;
  }
  set maxPolyphony(maxPolyphony: number) {
    this._$voices.set({ maxPolyphony }, undefined);
  }

  /** How notes that overlap are played. It applies from the next note. */
  get mode(): PolySynthMode {
    return this._$playing.current.mode;
  }
  set mode(mode: PolySynthMode) {
    this.set({ mode } as object);
  }

  /** The time of a glide in the mono and legato modes. A note length, such as "16n", follows the tempo. */
  get portamento(): Unit.Time {
    return this._$playing.current.portamento;
  }
  set portamento(portamento: Unit.Time) {
    this.set({ portamento } as object);
  }

  /** The voices' options, which you can read and write, as in `poly.options.envelope.attack = 0.2`. */
  get options(): OptionsOf<Voice> {
    return liveView(
      () => ({ ...(this.get() as object) }),
      (changes) => this.set(changes as object),
    ) as object as OptionsOf<Voice>;
  }
  set options(options: ChangesOf<Voice>) {
    this.set(options);
  }

  /** How many notes are held or dying away, at Tone's `now()`. */
  get activeVoices(): number {
    return this._$voices.active;
  }

  /**
   * Starts one note, and returns a handle that can bend it, change its cutoff and volume, and release it.
   *
   * @throws A RangeError if the note, the time or the velocity is bad.
   * @example
   * ```ts
   * import * as Tone from "tone";
   * import { PolySynth } from "buttertone";
   *
   * const poly = new PolySynth(Tone.MonoSynth, { volume: -12 }).toDestination();
   * poly.triggerAttackRelease(["C3", "G3"], 2);
   * poly.play("D4").rampTo({ frequency: "E4" }, "8n", "+0.5").release("+2");
   * ```
   */
  play(note: Unit.Frequency, time?: Unit.Time, velocity?: Unit.NormalRange): NoteHandle {
    const { context, _$ledger: ledger } = this;
    const [pitch, ...more] = this._$read(note);
    if (!pitch || more.length > 0) return refuse("note", note, "one note; call play once for each note of a chord");
    const level = readVelocity(velocity, context);
    const at = (asked: Unit.Time | undefined, action: (time: number) => void) =>
      void (this.disposed || this._$at(asked, action, asked === undefined ? undefined : this._$sync));
    const handle = new PlayedNote({ context, ledger, at });
    keepFromVue(handle);
    this._$at(time, (start) => handle.begin(this._$noteOn(pitch, start, Infinity, level, "handle")), this._$sync);
    return handle;
  }

  /**
   * Starts a note or a chord, and holds it until it is released.
   *
   * @throws A RangeError, with none of them started, if a note, the time or the velocity is bad.
   */
  triggerAttack(notes: Notes, time?: Unit.Time, velocity?: Unit.NormalRange): this {
    const { context } = this;
    const pitches = this._$read(notes);
    const level = readVelocity(velocity, context);
    this._$at(
      time,
      (start) => pitches.forEach((pitch) => pitch && this._$noteOn(pitch, start, Infinity, level, "pitch")),
      this._$sync,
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
    const { context, _$sync: sync } = this;
    const pitches = this._$read(notes);
    const lengths = readDurations(duration, pitches.length, context);
    const start = readTime(time, context);
    const level = readVelocity(velocity, context);
    pitches.forEach((pitch, i) => {
      const length = lengths[i];
      const endedBy = length === Infinity ? "pitch" : undefined;
      if (!pitch || start === Infinity) return;
      if (!sync) return void this._$noteOn(pitch, start, length, level, endedBy);
      // Both ends lie on the Transport, so a change of tempo between them is heard.
      const sounding: Note[] = [];
      sync.schedule(start, (at) => sounding.push(this._$noteOn(pitch, at, Infinity, level, endedBy)));
      if (!endedBy)
        sync.schedule(start + length, (at) => sounding.splice(0).forEach((note) => this._$ledger.noteOff(note, at)));
    });
    this._$line?.flush();
    return this;
  }

  /**
   * Releases the notes of these pitches that were started without a duration. If there are none, it releases those that
   * have one. Without a note it does nothing. An invalid note throws, after the others have been released.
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
    this._$at(time, (end) => pitches.forEach((pitch) => this._$ledger.release(pitch, end)), this._$sync);
    if (errors.length > 0) throw errors[0];
    return this;
  }

  /** Releases every note that is held at that time, including notes that are already scheduled to start before it. */
  releaseAll(time?: Unit.Time): this {
    this._$ledger.releaseAll(readTime(time, this.context));
    this._$line?.flush();
    return this;
  }

  /**
   * Syncs the synth to the Transport: the times of later notes are Transport times. Notes are released when it stops,
   * pauses or loops.
   */
  sync(): this {
    this._$sync ??= new TransportSync(this.context.transport, (time) => this._$ledger.halt(time));
    return this;
  }

  /** Undoes `sync`, and cancels the notes that are scheduled on the Transport. */
  unsync(): this {
    this._$sync?.dispose();
    this._$sync = undefined;
    return this;
  }

  /**
   * The linear gain of the newest note's filter at this moment, at `len` frequencies from 20 Hz to 20 kHz, spaced as in
   * Tone. While no note sounds, it is the filter of a C4 at rest. It is flat for a voice that has none of our filters.
   */
  getFrequencyResponse(len = 128): Float32Array {
    return this._$voices.response(len) ?? sampleResponse(len, this.context.sampleRate, () => 1);
  }

  /** The voices' options and the synth's own, as plain data. */
  override get(): OptionsOf<Voice> {
    return {
      ...this._$voices.get(),
      outputVolume: restingValue(this.volume),
      ...this._$playing.current,
    } as OptionsOf<Voice>;
  }

  /**
   * Changes the options of every voice. Notes that are sounding change smoothly. Envelopes, `keyTracking` and
   * `velocityToCutoff` apply from the next note.
   *
   * @throws An error if any option is invalid. Nothing changes then.
   */
  override set(options: ChangesOf<Voice> | Parameters<ToneAudioNode<OptionsOf<Voice>>["set"]>[0]): this {
    const { ofVoices, outputVolume, mode, portamento } = splitOptions(options, this.context);
    const time = timeOf(options);
    const detune = this._$voices.set(ofVoices, time);
    this._$playing.add({ mode, portamento }, time ?? present(this.context, true));
    const start = time ?? this.now();
    for (const [param, value] of [
      [this._$detune, detune],
      [this.volume, outputVolume],
    ] as const) {
      if (value !== undefined && value !== param.value) param.cancelScheduledValues(start).setValueAtTime(value, start);
    }
    return this;
  }

  /** Disconnects the synth and stops its audio processing. Call it when you no longer need the synth. */
  override dispose(): this {
    if (this.disposed) return this;
    this.unsync();
    this._$line?.dispose();
    for (const part of [this._$voices, this._$detune]) part.dispose();
    ToneAudioNode.prototype.dispose.call(this);
    return this;
  }

  private _$read(notes: Notes): (Pitch | undefined)[] {
    if (this.disposed) throw new Error("The PolySynth has been disposed of, and cannot play.");
    return [notes].flat().map((note) => readPitch(note, this.context));
  }

  /** A note has the mode that holds when its turn comes. */
  private _$noteOn(...note: Parameters<NoteLedger["noteOn"]>): Note {
    this._$ledger.mode = this._$playing.at(Math.max(note[1], present(this.context, true))).mode;
    return this._$ledger.noteOn(...note);
  }

  private _$route(event: NoteMessage, note: Note): void {
    const { context } = this;
    if (note.mode === "poly") return this._$voices.play(event, note);
    const portamento = () => toNumber(context, "time", this._$playing.current.portamento);
    this._$line ??= new MonoLine(context, (...message) => this._$voices.play(...message), portamento);
    this._$line.add(event, note);
  }

  /** Acts at an audio time, or at the Transport's if it is given the tie to that. */
  private _$at(time: Unit.Time | undefined, action: (time: number) => void, sync: TransportSync | undefined): void {
    const seconds = readTime(time, this.context);
    if (seconds === Infinity) return;
    if (sync) sync.schedule(time, action);
    else action(seconds);
    this._$line?.flush();
  }
}
