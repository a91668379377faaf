import { refuse } from "@buttertone/core/check";
import type { AttackEvent } from "@buttertone/core/notes";
import { ToneAudioNode, Volume, type Param, type Signal, type ToneAudioNodeOptions, type Unit } from "tone";
import { flatTimeline, type Timeline } from "../../options/timeline.js";
import { keepFromVue } from "../../options/vue.js";
import { present } from "../../signal/environment.js";
import { fadeTo } from "../../signal/fader.js";
import { Instrument } from "../../signal/instrument.js";
import { LazySignal } from "../../signal/lazy-signal.js";
import { restingValue } from "../../signal/resting.js";
import type { Backend, SoundingNote, VoiceConnections } from "../backends/backend.js";
import { readDurations, readPitch, readTime, readVelocity, type Pitch } from "../notes/note-arguments.js";
import { PlayedNote, type NoteHandle } from "../notes/note-handle.js";
import { NoteScheduler, type ModeOptions, type PolySynthMode } from "../notes/note-scheduler.js";
import { TransportSync } from "../notes/transport-sync.js";

type Notes = Unit.Frequency | (Unit.Frequency | null)[];

/** The options that belong to the instrument, whatever its voices are. */
export interface PlayingOptions extends ModeOptions {
  /** The level of the whole synth. */
  volume: Unit.Decibels;
  detune: Unit.Cents;
}

/** An instrument with many voices. It turns calls into notes, which its backend plays. */
export abstract class Polyphonic<Options extends ToneAudioNodeOptions> extends Instrument<Options> {
  readonly input = undefined;
  readonly output: Volume;
  /** The level of the whole synth. */
  readonly volume: Param<"decibels">;
  /** Shifts the pitch of every voice, in cents. Use it for pitch bend and vibrato. */
  readonly detune: Signal<"cents">;
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays notes until then. */
  readonly ready: Promise<void>;

  /** @internal */
  protected readonly _$backend: Backend;
  private readonly _$scheduler = new NoteScheduler(
    this.context,
    (time) => this._$playing.at(time),
    (event, written) => this._$backend.play(event, written),
  );
  private readonly _$detune: LazySignal<"cents">;
  private readonly _$playing: Timeline<ModeOptions>;
  private _$sync: TransportSync | undefined;

  /** @internal The options have been checked, and `makeBackend` cannot fail. The subclass ends with `seal`. */
  constructor(
    { context, mode, portamento, volume, detune }: PlayingOptions & ToneAudioNodeOptions,
    makeBackend: (connections: VoiceConnections) => Backend,
  ) {
    super({ context });
    this.output = new Volume({ context, volume });
    this.volume = this.output.volume;
    this.detune = this._$detune = new LazySignal(context, "detune", "cents", detune);
    this._$backend = makeBackend({ context, detune: this._$detune, output: this.output.input });
    this.ready = this._$backend.ready;
    this._$playing = flatTimeline(this, { mode, portamento }, (next, time) =>
      this._$scheduler.setPortamento(next.portamento, time),
    );
  }

  /** How many notes sound at once, up to 256. */
  get maxPolyphony(): number {
    return this._$backend.maxPolyphony;
  }
  set maxPolyphony(maxPolyphony: number) {
    this._$backend.maxPolyphony = maxPolyphony;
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

  /** How many notes are held or dying away, at Tone's `now()`. */
  get activeVoices(): number {
    return this._$backend.view.active;
  }

  /**
   * The notes that are heard at this moment, oldest first. It is fresh enough to draw in every frame, and costs nothing
   * until it is read.
   *
   * @example
   * ```ts
   * import { PolySynth } from "buttertone";
   *
   * const poly = new PolySynth({ volume: -12 }).toDestination().triggerAttackRelease(["C4", "E4"], "2n");
   * setTimeout(() => console.log(poly.notes.map(({ frequency, level }) => `${frequency} Hz at ${level}`)), 500);
   * ```
   */
  get notes(): SoundingNote[] {
    return this.disposed ? [] : this._$backend.view.notes;
  }

  /** @internal The newest note's live values, by their paths in the patch. */
  _$newest(): Record<string, number> | undefined {
    return this.disposed ? undefined : this._$backend.view.newest;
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
    const { context, _$scheduler: scheduler } = this;
    const [pitch, ...more] = this._$read(note);
    if (!pitch || more.length > 0) return refuse("note", note, "one note; call play once for each note of a chord");
    const level = this._$readVelocity(velocity);
    const at = (asked: Unit.Time | undefined, action: (time: number) => void) =>
      void (this.disposed || this._$at(asked, action, asked === undefined ? undefined : this._$sync));
    const handle = new PlayedNote({ context, scheduler, at });
    keepFromVue(handle);
    this._$at(time, (start) => handle.begin(scheduler.noteOn(pitch, start, Infinity, level, false)), this._$sync);
    return handle;
  }

  /**
   * Starts a note or a chord, and holds it until it is released.
   *
   * @throws A RangeError, with none of them started, if a note, the time or the velocity is bad.
   */
  triggerAttack(notes: Notes, time?: Unit.Time, velocity?: Unit.NormalRange): this {
    const pitches = this._$read(notes);
    const level = this._$readVelocity(velocity);
    this._$at(
      time,
      (start) => pitches.forEach((pitch) => pitch && this._$scheduler.noteOn(pitch, start, Infinity, level, true)),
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
    const { context, _$sync: sync, _$scheduler: scheduler } = this;
    const pitches = this._$read(notes);
    const lengths = readDurations(duration, pitches.length, context);
    const start = readTime(time, context);
    const level = this._$readVelocity(velocity);
    pitches.forEach((pitch, i) => {
      const length = lengths[i];
      const endless = length === Infinity;
      if (!pitch || start === Infinity) return;
      if (!sync) return void scheduler.noteOn(pitch, start, length, level, endless);
      // Both ends lie on the Transport, so a change of tempo between them is heard.
      const sounding: AttackEvent[] = [];
      sync.schedule(start, (at) => sounding.push(scheduler.noteOn(pitch, at, Infinity, level, endless)));
      if (!endless)
        sync.schedule(start + length, (at) => sounding.splice(0).forEach((note) => scheduler.noteOff(note, at)));
    });
    return this;
  }

  /**
   * Releases the notes of these pitches that were started without a duration. If there are none, it releases those that
   * have one. An undefined note is skipped. An invalid note throws, after the others have been released.
   *
   * `triggerRelease()` and `triggerRelease("+0.5")` release every key, as on a MonoSynth. A PolySynth that has played
   * only in the poly mode ignores them, as Tone's does.
   */
  triggerRelease(notes?: Notes, time?: Unit.Time): this {
    const isTime = typeof notes === "string" && /^[+@]/.test(notes);
    if (this._$releasesWithoutNote && arguments.length === (isTime ? 1 : 0)) {
      this._$at(notes as Unit.Time | undefined, (end) => this._$scheduler.releaseAll(end), this._$sync);
      return this;
    }
    const errors: unknown[] = [];
    const pitches = [notes].flat().flatMap((note) => {
      try {
        return (note || note === 0 ? readPitch(note, this.context) : undefined) ?? [];
      } catch (error) {
        errors.push(error);
        return [];
      }
    });
    this._$at(time, (end) => pitches.forEach((pitch) => this._$scheduler.keyUp(pitch, end)), this._$sync);
    if (errors.length > 0) throw errors[0];
    return this;
  }

  /** Releases every note that is held at that time, including notes that are already scheduled to start before it. */
  releaseAll(time?: Unit.Time): this {
    this._$at(time, (end) => this._$scheduler.releaseAll(end), undefined);
    return this;
  }

  /**
   * Syncs the synth to the Transport: the times of later notes are Transport times. Notes are released when it stops,
   * pauses or loops.
   */
  sync(): this {
    this._$sync ??= new TransportSync(this.context.transport, (time) => this._$scheduler.halt(time));
    return this;
  }

  /** Undoes `sync`, and cancels the notes that are scheduled on the Transport. */
  unsync(): this {
    this._$sync?.dispose();
    this._$sync = undefined;
    return this;
  }

  /** Disconnects the synth and stops its audio processing. Call it when you no longer need the synth. */
  override dispose(): this {
    if (this.disposed) return this;
    this.unsync();
    for (const part of [this._$scheduler, this._$backend, this._$detune]) part.dispose();
    ToneAudioNode.prototype.dispose.call(this);
    return this;
  }

  /** @internal Whether a `triggerRelease` that names no note releases every key. A line may outlast its mode. */
  protected get _$releasesWithoutNote(): boolean {
    return this.mode !== "poly" || this._$scheduler.hasPlayedLine;
  }

  /** @internal Its part of `get`. */
  protected _$getPlaying(): PlayingOptions {
    return { ...this._$playing.current, volume: restingValue(this.volume), detune: restingValue(this._$detune) };
  }

  /** @internal Its part of `set`. The options have been checked. */
  protected _$setPlaying(
    { mode, portamento, volume, detune }: Partial<PlayingOptions>,
    time: number | undefined,
  ): void {
    this._$playing.add({ mode, portamento }, time ?? present(this.context, true));
    const start = time ?? this.now();
    if (detune !== undefined && detune !== this._$detune.value)
      this._$detune.cancelScheduledValues(start).setValueAtTime(detune, start);
    if (volume !== undefined && volume !== this.volume.value) fadeTo(this.volume, volume, start);
  }

  /** @internal */
  protected _$readVelocity(given: unknown): number {
    return readVelocity(given, this.context);
  }

  private _$read(notes: Notes): (Pitch | undefined)[] {
    if (this.disposed) throw new Error(`The ${this.name} has been disposed of, and cannot play.`);
    return [notes].flat().map((note) => readPitch(note, this.context));
  }

  /** Acts at an audio time, or at a Transport time if it is given `sync`. */
  private _$at(time: Unit.Time | undefined, action: (time: number) => void, sync: TransportSync | undefined): void {
    const seconds = readTime(time, this.context);
    if (seconds === Infinity) return;
    if (sync) sync.schedule(time, action);
    else action(seconds);
  }
}
