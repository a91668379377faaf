import { EventQueue } from "./event-queue.js";
import { INSTANT_SECONDS, type AttackEvent, type ChangeEvent, type NoteEvent } from "./events.js";
import { Keys, type Search } from "./keys.js";
import { Line } from "./line.js";
import { Note, NOTE_CONTROLS } from "./note.js";
import { Sounding } from "./sounding.js";
import type { Voices } from "./voices.js";

/** A note that was struck no longer than this before its synth was connected is played as any late note is. */
const MISSED_SECONDS = 0.1;

/** An event, with all that it needs when its time comes. */
interface Entry<Voice, Attack extends AttackEvent> {
  time: number;
  event: NoteEvent;
  note: Note<Voice, Attack> | undefined;
  search: Search | undefined;
}

/**
 * Takes timed events, and decides which keys are held, which voice sounds, and what is tied, glided and stolen.
 * It knows no clock: its owner runs it up to a time. Only `schedule` makes objects.
 *
 * At each instant it first moves all the keys, and then the voices. So a note that starts as another ends does not
 * overlap it, whichever was asked for first.
 */
export class NotePolicy<Voice, Attack extends AttackEvent = AttackEvent> {
  private readonly queue = new EventQueue<Entry<Voice, Attack>>();
  /** By id: those that are to come, held or sounding. */
  private readonly byId = new Map<number, Note<Voice, Attack>>();
  private readonly keys = new Keys<Voice, Attack>({
    lift: (note, time) => this.lift(note, time),
    drop: (note, time) => this.drop(note, time),
  });
  private readonly sounding: Sounding<Voice, Attack>;
  private readonly line: Line<Voice, Attack>;
  /** The notes that were struck at the present instant. */
  private readonly struck: Note<Voice, Attack>[] = [];

  constructor(voices: Voices<Voice, Attack>) {
    this.sounding = new Sounding(voices, (note) => this.hearSilence(note));
    this.line = new Line(this.keys.held, this.sounding);
  }

  /** How many notes sound at once. It applies from the next note. */
  set polyphony(polyphony: number) {
    this.sounding.polyphony = polyphony;
  }

  /** The notes that have a voice, oldest first. */
  get notes(): readonly Note<Voice, Attack>[] {
    return this.sounding.notes;
  }

  /** The time at which it next has something to do, or Infinity. */
  get next(): number {
    return Math.min(this.queue.next?.time ?? Infinity, this.keys.nextEnd, this.line.rejoinsAt);
  }

  schedule(event: NoteEvent<Attack>): void {
    if (event.kind === "attack") this.byId.set(event.id, new Note(event));
    const note = "id" in event ? this.byId.get(event.id) : undefined;
    if ("id" in event && !note) return;
    if (event.kind === "change") note?.prepare(event.values);
    const search = event.kind === "keyUp" || event.kind === "releaseAll" ? { release: event, bestFit: 0 } : undefined;
    this.queue.add({ time: event.time, event, note, search });
  }

  /**
   * Plays all that is due by `until`.
   *
   * @param earliest - What is due before this happens then, and a note that starts late is played whole.
   * @param missed - Whether nobody listened before `earliest`. What ended by then is never heard.
   */
  run(until: number, earliest = -Infinity, missed = false): void {
    if (missed) this.playInstant(earliest, true);
    for (let time = this.next; time <= until; time = this.next) this.playInstant(Math.max(time, earliest), false);
    this.sounding.sweep(until);
  }

  private playInstant(time: number, missed: boolean): void {
    const { queue, keys, sounding } = this;
    const end = time + INSTANT_SECONDS;
    sounding.sweep(time);
    for (let entry = queue.next; entry && entry.time <= end; entry = queue.next) {
      queue.removeNext();
      keys.liftEnded(entry.time + INSTANT_SECONDS, time);
      this.obey(entry, time, missed);
    }
    keys.liftEnded(end, time);
    keys.dropSuperseded(time);
    this.startStruck(time, missed);
    this.line.follow(time);
    if (missed) sounding.sweep(time, true);
  }

  private obey({ event, note, search }: Entry<Voice, Attack>, time: number, missed: boolean): void {
    const { keys } = this;
    // What nobody heard keeps its own time, and is not put off.
    const at = missed || (event.kind === "attack" && event.silent) ? event.time : time;
    if (search) return keys.search(search, at);
    if (event.kind === "portamento") this.line.portamento = event;
    else if (event.kind === "dropLine") this.dropLine(time);
    else if (!note || note.dropped) return;
    else if (event.kind === "release") keys.release(note, event, at);
    else if (event.kind === "drop") this.drop(note, time);
    else if (event.kind === "change") this.change(note, event, at);
    else {
      note.isNew = true;
      this.struck.push(note);
      keys.press(note, at);
    }
  }

  /** Gives voices to the keys that have just gone down. Of those of the line, only the last is played. */
  private startStruck(time: number, missed: boolean): void {
    const { struck, sounding } = this;
    let ofLine: Note<Voice, Attack> | undefined;
    for (let i = 0; i < struck.length; i++) {
      const note = struck[i];
      if (note.dropped || (missed && !note.held)) continue;
      if (note.monophonic) ofLine = note;
      else sounding.start(note, time, entranceOf(note, time, missed));
      if (!note.held) sounding.release(note, time);
    }
    if (ofLine) this.line.strike(ofLine, time, entranceOf(ofLine, time, missed));
    for (let note = struck.pop(); note; note = struck.pop()) {
      note.isNew = false;
      if (note.voice === undefined) this.hearSilence(note);
    }
  }

  private change(note: Note<Voice, Attack>, { values, seconds }: ChangeEvent, time: number): void {
    for (let i = 0; i < NOTE_CONTROLS.length; i++) {
      const control = NOTE_CONTROLS[i];
      const value = values[control];
      if (value === undefined) continue;
      note.controls[control]?.move(value, seconds, time);
      this.sounding.move(note, control, value, seconds, time > note.start + INSTANT_SECONDS, time);
      if (control === "frequency") this.line.hearBend(note, value, seconds, time);
    }
  }

  /** The line releases its own voice, once it knows whether another key takes it. */
  private lift(note: Note<Voice, Attack>, time: number): void {
    this.keys.remove(note);
    if (!note.monophonic) this.sounding.release(note, time);
    if (note.voice === undefined && !note.isNew) this.byId.delete(note.attack.id);
  }

  private drop(note: Note<Voice, Attack>, time: number): void {
    note.dropped = true;
    this.keys.remove(note);
    this.sounding.steal(note, time);
    this.byId.delete(note.attack.id);
  }

  private dropLine(time: number): void {
    for (const note of this.byId.values()) if (note.monophonic && note.start < Infinity) this.drop(note, time);
  }

  /** A note that has no voice is over, unless it is a key that the line may return to. */
  private hearSilence(note: Note<Voice, Attack>): void {
    if (note.monophonic && note.held) return;
    this.keys.remove(note);
    this.byId.delete(note.attack.id);
  }
}

function entranceOf({ start }: Note, time: number, missed: boolean): "missed" | undefined {
  return missed && start < time - MISSED_SECONDS ? "missed" : undefined;
}
