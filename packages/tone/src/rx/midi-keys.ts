import { BehaviorSubject, type Observable } from "rxjs";
import type { BaseContext } from "tone";
import { CONTROLLER, STATUS, type MidiMessage } from "./midi-messages.js";

/** The start or the end of a note. */
export interface NoteEvent {
  /** True at its start. */
  on: boolean;
  /** The MIDI note number, where 60 is C4. */
  note: number;
  /** 0 to 1: how hard the key was struck, or how fast it was let go. */
  velocity: number;
  /** The audio time at which it happened. If you leave it out, the event happens now. */
  time?: number;
  /** 1 to 16, for a note from MIDI. */
  channel?: number;
}

/** How one note is played while it sounds. */
export interface NoteExpression {
  /** Cents on its pitch. */
  detune?: number;
  /** Cents on its cutoff. */
  cutoff?: number;
  /** Decibels on its level. */
  volume?: number;
  /** From 0 to 1. A ModularSynth takes it in the place of `volume`, and its patch says what it does. */
  pressure?: number;
  /** From 0 to 1. A ModularSynth takes it in the place of `cutoff`. */
  timbre?: number;
  /** From -1 to 1. */
  pan?: number;
}

/** A note that can change while it sounds. */
export interface ExpressiveNoteEvent extends NoteEvent {
  /**
   * At a note's start: its expression as it stands, and then each change, even while the note dies away. If it completes
   * on a `volume` of -Infinity, the note is cut off, whatever its release.
   */
  expression?: Observable<NoteExpression>;
}

/** A note that has started and not yet ended. */
export interface SoundingNote {
  note: number;
  /** Whether its key is down, and whether the sostenuto pedal has caught it. */
  down: boolean;
  caught: boolean;
  expression: BehaviorSubject<NoteExpression>;
}

export interface KeyEvent {
  on: boolean;
  velocity: number;
  sounding: SoundingNote;
}

/** The decibels that full pressure adds to a note, unless an option says otherwise. */
export const PRESSURE_DECIBELS = 9;

/** So many notes that have ended may still be dying away: no PolySynth has more voices. */
const MOST_TAILS = 256;

export function audioTimeOf({ timeStamp }: MidiMessage, context: BaseContext): number {
  return Math.max(0, context.currentTime - (performance.now() - timeStamp) / 1000);
}

/** The keys of one channel, and its sustain and sostenuto pedals. */
export class Keys {
  readonly sounding = new Map<number, SoundingNote>();
  /** The notes that have ended, oldest first. */
  private readonly tails: SoundingNote[] = [];
  private sustain = false;
  private sostenuto = false;

  /** Returns what starts and ends. */
  read({ kind, first, second }: MidiMessage): KeyEvent[] {
    const all = [...this.sounding.values()];
    const named = all.filter(({ note }) => note === first);
    if (kind === STATUS.noteOn && second > 0) return [...this.end(named), this.start(first, second / 127)];
    if (kind === STATUS.noteOn || kind === STATUS.noteOff) return this.lift(named, second / 127);
    if (kind === STATUS.reset) this.sustain = this.sostenuto = false;
    else if (kind !== STATUS.controlChange) return [];

    if (kind === STATUS.reset) return this.end(all);
    if (first === CONTROLLER.allSoundOff) return this.silence(all);
    if (first >= CONTROLLER.allNotesOff) return this.lift(all);
    if (first === CONTROLLER.sustain) this.sustain = second >= 64;
    if (first === CONTROLLER.sostenuto) this.moveSostenuto(second >= 64);
    if (first === CONTROLLER.resetAll) this.moveSostenuto((this.sustain = false));
    return this.lift([]);
  }

  /** It holds the notes whose keys are down as it is pressed. */
  private moveSostenuto(pressed: boolean): void {
    if (pressed !== this.sostenuto) for (const each of this.sounding.values()) each.caught = pressed && each.down;
    this.sostenuto = pressed;
  }

  private start(note: number, velocity: number): KeyEvent {
    const sounding = { note, down: true, caught: false, expression: new BehaviorSubject<NoteExpression>({}) };
    this.sounding.set(note, sounding);
    return { on: true, velocity, sounding };
  }

  /** Also ends the notes that a pedal has let go. */
  private lift(notes: SoundingNote[], velocity = 0): KeyEvent[] {
    for (const each of notes) each.down = false;
    const free = [...this.sounding.values()].filter(({ down, caught }) => !down && !caught && !this.sustain);
    return this.end(free, velocity);
  }

  /** Ends some notes, and cuts off those and all that ended before them. */
  private silence(notes: SoundingNote[]): KeyEvent[] {
    const events = this.end(notes);
    for (const { expression } of this.tails.splice(0)) {
      expression.next({ ...expression.value, volume: -Infinity });
      expression.complete();
    }
    return events;
  }

  private end(notes: SoundingNote[], velocity = 0): KeyEvent[] {
    const { tails } = this;
    for (const { note } of notes) this.sounding.delete(note);
    for (const { expression } of tails.splice(0, tails.push(...notes) - MOST_TAILS)) expression.complete();
    return notes.map((sounding) => ({ on: false, velocity, sounding }));
  }
}
