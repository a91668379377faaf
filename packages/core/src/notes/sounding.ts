import { INSTANT_SECONDS, type AttackEvent } from "./events.js";
import { NOTE_CONTROLS, removeFrom, type Note } from "./note.js";
import type { Entrance, NoteControl, Voices } from "./voices.js";

/** Notes that follow each other this closely are one chord, so a strum is one too. */
const CHORD_SECONDS = 0.06;
/** Levels that differ by less than this are equal. */
const SAME_LEVEL = 1e-6;
/** The rank of a note of the newest chord whose key is down. */
const LAST_TO_GO = 3;

/** The notes that have a voice. It gives them out, and steals them at the limit. */
export class Sounding<Voice, Attack extends AttackEvent> {
  /** Oldest first. */
  readonly notes: Note<Voice, Attack>[] = [];
  polyphony = 1;
  /** When the first and the last note of the newest chord were struck. */
  private chordStart = -Infinity;
  private chordEnd = -Infinity;

  /** @param onSilenced - Hears that a note has lost its voice. */
  constructor(
    private readonly voices: Voices<Voice, Attack>,
    private readonly onSilenced: (note: Note<Voice, Attack>) => void,
  ) {}

  /** Gives a note a new voice, with each control where the note has it. */
  start(note: Note<Voice, Attack>, time: number, entrance?: Entrance): void {
    if (Math.abs(time - this.chordEnd) > CHORD_SECONDS || time < this.chordStart) this.chordStart = time;
    this.chordEnd = time;
    while (this.notes.length >= this.polyphony) this.steal(this.leastMissed(time), time);
    note.voice = this.voices.start(note.attack, time, entrance);
    if (note.voice === undefined) return;
    note.silencedAt = Infinity;
    this.notes.push(note);
    for (let i = 0; i < NOTE_CONTROLS.length; i++)
      if (note.controls[NOTE_CONTROLS[i]]?.hasMoved) this.restore(note, NOTE_CONTROLS[i], false, time);
  }

  /** Passes a voice on to the next note of a line. What the last note did to its controls, but for its pitch, is undone. */
  carryOn(last: Note<Voice, Attack>, note: Note<Voice, Attack>, tied: boolean, time: number): void {
    const { voice } = last;
    if (voice === undefined) return;
    removeFrom(this.notes, last);
    last.voice = undefined;
    note.voice = voice;
    note.silencedAt = Infinity;
    this.notes.push(note);
    if (last !== note) this.onSilenced(last);
    this.voices.carryOn(voice, note.attack, tied, time);
    for (let i = 0; i < NOTE_CONTROLS.length; i++) {
      const control = NOTE_CONTROLS[i];
      if (control !== "frequency" && (last.controls[control]?.hasMoved || note.controls[control]?.hasMoved))
        this.restore(note, control, true, time);
    }
  }

  /** Ramps a control of a note's voice, or with no seconds has it jump. */
  move(
    { voice }: Note<Voice, Attack>,
    control: NoteControl,
    value: number,
    seconds: number,
    smoothed: boolean,
    time: number,
  ): void {
    if (voice === undefined) return;
    if (seconds > 0) this.voices.ramp(voice, control, value, seconds, time);
    else this.voices.jump(voice, control, value, smoothed, time);
  }

  release({ voice }: Note<Voice, Attack>, time: number): void {
    if (voice !== undefined) this.voices.release(voice, time);
  }

  steal(note: Note<Voice, Attack>, time: number): void {
    if (note.voice === undefined) return;
    // A voice that has not been heard needs no fade.
    if (note.start >= time && !note.monophonic) this.voices.stop(note.voice, time);
    else this.voices.steal(note.voice, time);
    this.silence(note, time);
  }

  /** Stops the voices that have died away, and if `released` is set, all those that have been let go. */
  sweep(time: number, released = false): void {
    const { notes, voices } = this;
    for (let i = notes.length - 1; i >= 0; i--) {
      const { voice, held } = notes[i];
      if (voice === undefined || !((released && !held) || voices.isOver(voice, time))) continue;
      voices.stop(voice, time);
      this.silence(notes[i], time);
    }
  }

  private silence(note: Note<Voice, Attack>, time: number): void {
    removeFrom(this.notes, note);
    note.voice = undefined;
    note.silencedAt = time;
    this.onSilenced(note);
  }

  /** Puts a voice's control where its note has it, and sends it on along the rest of any ramp. */
  private restore(note: Note<Voice, Attack>, control: NoteControl, smoothed: boolean, time: number): void {
    const ramp = note.controls[control];
    this.move(note, control, ramp?.at(time) ?? 0, 0, smoothed, time);
    if (ramp && ramp.end > time + INSTANT_SECONDS)
      this.move(note, control, ramp.target, ramp.end - time, smoothed, time);
  }

  /**
   * Notes that were let go come before those that are held, and in each group older notes come before the newest chord.
   * Then the quietest comes first, and then the oldest. The held notes of the newest chord go by age alone.
   */
  private leastMissed(time: number): Note<Voice, Attack> {
    const { notes } = this;
    let least = notes[0];
    let leastRank = Infinity;
    let leastLevel = Infinity;
    for (let i = 0; i < notes.length; i++) {
      const { held, start, voice } = notes[i];
      const rank = (held ? 2 : 0) + (start >= this.chordStart ? 1 : 0);
      if (rank > leastRank || voice === undefined) continue;
      const level = rank === LAST_TO_GO ? 0 : this.voices.levelOf(voice, time);
      if (rank === leastRank && level >= leastLevel - SAME_LEVEL) continue;
      least = notes[i];
      leastRank = rank;
      leastLevel = level;
    }
    return least;
  }
}
