import { playNotes, type ExpressiveNoteEvent, type Playable } from "@buttertone/tone/rx";
import { Subject, type Subscription } from "rxjs";
import { alive } from "../shared/properties.js";

/** The start or the end of a note, as `playNotes` in `buttertone/rx` takes it. */
export interface KeyboardNote {
  /** True at its start. */
  on: boolean;
  /** The MIDI note number, where 60 is C4. */
  note: number;
  /** From 0 to 1. */
  velocity: number;
}

/** @internal The notes that fingers and keys hold, played on an instrument. */
export class HeldKeys {
  /** By what holds each: a pointer, a computer key or a MIDI key. */
  private readonly held = new Map<string, ExpressiveNoteEvent>();
  private readonly notes = new Subject<ExpressiveNoteEvent>();
  private instrument: Playable | undefined;
  private playing: Subscription | undefined;

  constructor(private readonly tell: (event: KeyboardNote) => void) {}

  get sounding(): number[] {
    return [...this.held.values()].map(({ note }) => note);
  }

  /** The last instrument lets go of its notes. */
  playOn(instrument: Playable | undefined): void {
    if (instrument === this.instrument) return;
    this.playing?.unsubscribe();
    this.instrument = alive(instrument);
    this.playing = this.instrument && playNotes(this.instrument, this.notes);
  }

  press(holder: string, start: Omit<ExpressiveNoteEvent, "on">): void {
    if (this.held.get(holder)?.note === start.note) return;
    this.lift(holder);
    const { context } = this.instrument ?? {};
    // A key press is the gesture that a browser waits for before it allows sound.
    if (context?.state === "suspended" && !context.isOffline) void context.resume();
    const event = { ...start, on: true };
    this.held.set(holder, event);
    this.send(event);
  }

  lift(holder: string): void {
    const start = this.held.get(holder);
    if (!start) return;
    this.held.delete(holder);
    this.send({ ...start, on: false, velocity: 0 });
  }

  liftAll(picks: (holder: string) => boolean = () => true): void {
    for (const holder of [...this.held.keys()].filter(picks)) this.lift(holder);
  }

  private send(event: ExpressiveNoteEvent): void {
    const { on, note, velocity } = event;
    this.notes.next(event);
    this.tell({ on, note, velocity });
  }
}
