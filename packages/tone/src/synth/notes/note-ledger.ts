import type { NoteMessage, NoteValues } from "@buttertone/core/synth";
import type { BaseContext } from "tone";
import { present } from "../../signal/environment.js";
import { KeyTimeline } from "./key-timeline.js";
import { HIT_SECONDS, type Pitch } from "./note-arguments.js";

/** How a PolySynth plays notes that overlap. */
export type PolySynthMode = "poly" | "mono" | "legato";

export interface Note {
  id: number;
  mode: PolySynthMode;
  pitch: Pitch;
  /** The time that was asked for. */
  struck: number;
  /** When it starts to sound, which is later if that time had passed. */
  start: number;
  /** When Tone would act on the call: at once for a time up to its `now()`, and else when that reaches it. */
  turn: number;
  /** When it is let go. */
  end: number;
  /** Whether it was given no length, and so waits for a release of its pitch. */
  open: boolean;
  /** Whether it was overdue, and a later note came with it. */
  outrun: boolean;
}

/** A release whose time has not come, and which still applies to notes that are struck before then. */
interface Release {
  pitch: Pitch;
  time: number;
  /** Whether it has found a note that waited for it. */
  used: boolean;
}

/** Notes this close together are a chord, or came in one burst. */
const TOGETHER_SECONDS = 0.03;
/** By this much Tone's `humanize` moves a note. */
const HUMANIZE_SECONDS = 0.02;
const SAME_INSTANT = 1e-9;
/** Of more notes than this that wait for their handles, the oldest was stolen long ago. */
const MOST_HANDLED = 1024;

const keyOf = ({ hz }: Pitch) => Math.round(12 * Math.log2(hz / 440));
const inTune = (a: Pitch, b: Pitch) => a.hz === b.hz || Math.abs(1200 * Math.log2(a.hz / b.hz)) < 1;
/** A note's name stands for its whole key, and a number of Hz only for itself. */
const mayMean = (a: Pitch, b: Pitch) => typeof a.written !== "number" || typeof b.written !== "number" || inTune(a, b);

/** Turns the calls on a synth into events for single notes: it decides when each starts, and what a release lets go. */
export class NoteLedger {
  /** That of the notes to come. */
  mode: PolySynthMode = "poly";
  /** The notes that wait for a handle to let them go, oldest first. */
  private readonly handled = new Set<Note>();
  /** By key: the notes that have not been let go by now, and the releases to come. */
  private readonly keys = new Map<number, KeyTimeline<Note, Release>>();
  /** The latest burst of overdue notes. */
  private overdue: Note[] = [];
  /** When the Transport last halted. It says so before it plays the notes that were still due by then. */
  private halted = -Infinity;
  private lastId = 0;

  constructor(
    private readonly context: BaseContext,
    private readonly send: (event: NoteMessage, note: Note) => void,
  ) {}

  /**
   * A note whose time has passed starts now, and is played whole.
   *
   * @param endedBy - What is to let it go, if not its duration.
   */
  noteOn(pitch: Pitch, time: number, duration: number, velocity: number, endedBy?: "pitch" | "handle"): Note {
    const open = endedBy === "pitch";
    const start = this.playable(time);
    const turn = this.turnOf(time);
    const note = {
      id: ++this.lastId,
      mode: this.mode,
      pitch,
      struck: time,
      start,
      turn,
      end: start + duration,
      open,
      outrun: false,
    };
    const key = this.keyAt(keyOf(pitch));
    key.addNote(note);
    if (endedBy === "handle") this.awaitHandle(note);
    const overdue = start > time;
    this.send({ kind: "attack", time: start, id: note.id, frequency: pitch.hz, velocity, duration, overdue }, note);
    if (overdue) this.thinOut(note);
    if (start < this.halted) this.noteOff(note, this.halted);
    const release = key.findRelease(turn, (each) =>
      each.used ? open && inTune(each.pitch, pitch) : mayMean(each.pitch, pitch),
    );
    if (release) {
      release.used ||= open;
      this.noteOff(note, release.time);
    }
    return note;
  }

  /** Lets go of every open note of a pitch; if there is none, of those that have a length. */
  release(pitch: Pitch, time: number): void {
    const key = this.keyAt(keyOf(pitch));
    const held = this.heldAt(time, key).filter((note) => mayMean(note.pitch, pitch));
    const ended = preferring(
      held,
      (note) => inTune(note.pitch, pitch),
      (note) => note.open,
      // One that is struck at that very instant is the next note.
      (note) => Math.abs(note.struck - time) > SAME_INSTANT,
    );
    for (const note of ended) this.noteOff(note, time, note.open);
    if (time > present(this.context, true)) key.addRelease({ pitch, time, used: ended.some(({ open }) => open) });
  }

  releaseAll(time: number): void {
    for (const key of this.keys.values()) for (const note of this.heldAt(time, key)) this.noteOff(note, time);
  }

  /** The Transport has stopped, paused or looped. */
  halt(time: number): void {
    this.halted = time;
    this.releaseAll(time);
  }

  /** A change that is timed before its note acts from the note's start. */
  change(note: Note, values: NoteValues, time: number, seconds: number): void {
    this.send({ kind: "change", time: Math.max(this.playable(time), note.start), id: note.id, values, seconds }, note);
  }

  /** @param isKeyUp - Whether it is the release that the note waited for. At the instant of its attack, that makes it a hit. */
  noteOff(note: Note, time: number, isKeyUp = false): void {
    this.handled.delete(note);
    const { struck, start } = note;
    const age = present(this.context, false) - start;
    let end = Math.max(time, start);
    if (time <= struck && age < 0) {
      // It has not begun, so it gets the time that lay between the two calls.
      end = start + this.turnOf(time) - note.turn;
    } else if (time > struck && time < start - TOGETHER_SECONDS && age < TOGETHER_SECONDS) {
      // Both were overdue, and came together.
      if (note.outrun) return this.drop(note);
      end = start + time - struck;
    }
    if (isKeyUp && Math.abs(time - struck) <= SAME_INSTANT) end = Math.max(end, start + HIT_SECONDS);
    end = this.playable(end);
    if (end >= note.end) return;
    note.end = end;
    this.send({ kind: "release", time: end, id: note.id }, note);
  }

  /** Fades a note out as if it were stolen, whether it is held or dying away. */
  drop(note: Note, time = note.start): void {
    this.handled.delete(note);
    note.end = -Infinity;
    this.send({ kind: "drop", time: Math.max(time, note.start), id: note.id }, note);
  }

  /** Of overdue notes that come together, only the latest sound, and those that are still held. */
  private thinOut(note: Note): void {
    const earlier = this.overdue;
    const together = earlier.length > 0 && note.start - earlier[earlier.length - 1].start < TOGETHER_SECONDS;
    const burst = together ? [...earlier, note] : [note];
    const latest = Math.max(...burst.map(({ struck }) => struck));
    for (const each of burst) {
      each.outrun = each.struck < Math.min(latest, each.start) - TOGETHER_SECONDS;
      if (each.outrun && (!(each.open || this.handled.has(each)) || each.end < Infinity)) this.drop(each);
    }
    this.overdue = burst.filter(({ outrun }) => !outrun);
  }

  /** A handle may be dropped with its note still held, and the note must not then be remembered for ever. */
  private awaitHandle(note: Note): void {
    const now = present(this.context, true);
    for (const oldest of this.handled.add(note)) {
      if (this.handled.size <= MOST_HANDLED || oldest.start > now) return;
      this.noteOff(oldest, now);
    }
  }

  private heldAt(time: number, key: KeyTimeline<Note, Release>): Note[] {
    return key.heldAt(this.turnOf(time) + SAME_INSTANT, this.playable(time));
  }

  /** What is over is forgotten on the way. */
  private keyAt(number: number): KeyTimeline<Note, Release> {
    const key = this.keys.get(number) ?? new KeyTimeline();
    this.keys.set(number, key);
    key.forget(present(this.context, false) - this.grace);
    return key;
  }

  private turnOf(time: number): number {
    return Math.max(time, present(this.context, true));
  }

  /** Offline, a Transport callback runs up to a block after its time, which has not been rendered yet. */
  private get grace(): number {
    return this.context.isOffline ? 128 / this.context.sampleRate + HUMANIZE_SECONDS : 0;
  }

  private playable(time: number): number {
    const now = present(this.context, false);
    return time < now - this.grace ? now : time;
  }
}

/** Narrows a list by each test in turn, passing over a test that would leave nothing. */
function preferring<T>(list: T[], ...tests: ((item: T) => boolean)[]): T[] {
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), list);
}
