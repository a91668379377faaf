import type { AttackEvent, NoteEvent, NoteValues, TickPosition, Timing } from "@buttertone/core/notes";
import type { BaseContext, Unit } from "tone";
import { present } from "../../signal/environment.js";
import { toNumber } from "../../signal/units.js";
import { onTickWeakly } from "../../signal/weak-tick.js";
import type { Pitch } from "./note-arguments.js";

/** How a PolySynth plays notes that overlap. */
export type PolySynthMode = "poly" | "mono" | "legato";

/** The options that say how notes follow each other. */
export interface ModeOptions {
  mode: PolySynthMode;
  portamento: Unit.Time;
}

/** By this much Tone's `humanize` moves a note. */
const HUMANIZE_SECONDS = 0.02;

const isNamed = ({ written }: Pitch) => typeof written !== "number";

/** Turns the calls on a synth into timed events. What becomes of each note is for the note policy to decide. */
export class NoteScheduler {
  private lastId = 0;
  /** When the Transport last halted. It says so before it plays the notes that were still due by then. */
  private halted = -Infinity;
  /** The seconds of a glide at the last tick. It is followed from the first note of a line. */
  private glide: number | undefined;
  private stopFollowing: (() => void) | undefined;

  /** @param send - Is also given an attack's pitch as it was written. */
  constructor(
    private readonly context: BaseContext,
    private readonly optionsAt: (time: number) => ModeOptions,
    private readonly send: (event: NoteEvent, written?: Unit.Frequency) => void,
  ) {}

  get hasPlayedLine(): boolean {
    return this.glide !== undefined;
  }

  /**
   * A note has the mode that holds when Tone would act on the call.
   *
   * @param awaitsKeyUp - Whether a release of its pitch is to end it, and not its duration or its handle.
   */
  noteOn(pitch: Pitch, time: number, duration: number, velocity: number, awaitsKeyUp: boolean): AttackEvent {
    const timing = this.timingOf(time);
    const { mode, portamento } = this.optionsAt(timing.order);
    const attack: AttackEvent = {
      kind: "attack",
      ...timing,
      id: ++this.lastId,
      frequency: pitch.hz,
      named: isNamed(pitch),
      velocity,
      duration,
      awaitsKeyUp,
    };
    if (mode !== "poly") {
      attack.mode = mode;
      attack.portamento = this.secondsOf(portamento);
      if (mode === "legato") attack.tick = this.tickAt(attack.time);
      this.glide ??= this.glideAt(present(this.context, true));
      this.stopFollowing ??= onTickWeakly(this.context, new WeakRef(this.followTempo));
    }
    this.send(attack, pitch.written);
    if (attack.time < this.halted) this.noteOff(attack, this.halted);
    return attack;
  }

  noteOff(note: AttackEvent, time: number): void {
    const timing = this.timingOf(time);
    this.send({ kind: "release", id: note.id, ...timing, time: Math.max(timing.time, note.time) });
  }

  keyUp(pitch: Pitch, time: number): void {
    this.send({
      kind: "keyUp",
      ...this.timingOf(time),
      frequency: pitch.hz,
      named: isNamed(pitch),
      lastId: this.lastId,
    });
  }

  releaseAll(time: number): void {
    this.send({ kind: "releaseAll", ...this.timingOf(time), lastId: this.lastId });
  }

  /** The Transport has stopped, paused or looped. */
  halt(time: number): void {
    this.halted = time;
    this.releaseAll(time);
  }

  /** A change that is timed before its note acts from the note's start. */
  change(note: AttackEvent, values: NoteValues, time: number, seconds: number): void {
    this.send({ kind: "change", time: Math.max(this.timingOf(time).time, note.time), id: note.id, values, seconds });
  }

  /** Fades a note out as if it were stolen, whether it is held or dying away. */
  drop(note: AttackEvent, time: number): void {
    this.send({ kind: "drop", time: Math.max(time, note.time), id: note.id });
  }

  /** Gives a new portamento to the notes that are scheduled already. */
  setPortamento(portamento: Unit.Time, time: number): void {
    if (!this.hasPlayedLine) return;
    this.send({ kind: "portamento", time, seconds: this.secondsOf(portamento), lastId: this.lastId });
  }

  dispose(): void {
    this.stopFollowing?.();
  }

  private readonly followTempo = (): void => {
    const now = present(this.context, true);
    const glide = this.glideAt(now);
    if (glide !== this.glide) this.setPortamento(glide, now);
    this.glide = glide;
  };

  private glideAt(time: number): number {
    return this.secondsOf(this.optionsAt(time).portamento);
  }

  private secondsOf(portamento: Unit.Time): number {
    return toNumber(this.context, "time", portamento);
  }

  /** A call for a time that has passed acts now. */
  private timingOf(asked: number): Required<Timing> {
    const { context } = this;
    const now = present(context, false);
    // Offline, a Transport callback runs up to a block after its time, which has not been rendered yet.
    const grace = context.isOffline ? 128 / context.sampleRate + HUMANIZE_SECONDS : 0;
    return { time: asked < now - grace ? now : asked, asked, order: Math.max(asked, present(context, true)) };
  }

  /** Past Tone's `now()`, ticks are counted at the present tempo, as the times that Tone gives for notation are. */
  private tickAt(time: number): TickPosition | undefined {
    const { state, bpm, PPQ } = this.context.transport;
    if (state !== "started") return undefined;
    const seconds = 60 / (bpm.value * PPQ);
    const known = Math.min(time, present(this.context, true));
    return { count: bpm.getTicksAtTime(known) + (time - known) / seconds, seconds };
  }
}
