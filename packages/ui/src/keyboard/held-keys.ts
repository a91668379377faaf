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

/** @internal How long a key sounds that was let go before there could be sound, or that is only clicked. */
export const TAP_SECONDS = 0.2;

const endOf = (start: ExpressiveNoteEvent) => ({ ...start, on: false, velocity: 0 });

/** @internal The notes that fingers and keys hold, played on an instrument. */
export class HeldKeys {
  /** By what holds each: a pointer, a computer key or a MIDI key. */
  private readonly held = new Map<string, ExpressiveNoteEvent>();
  /** The last note of each holder that was pressed before the context ran. */
  private readonly waiting = new Map<string, ExpressiveNoteEvent>();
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
    this.waiting.clear();
    this.instrument = alive(instrument);
    this.playing = this.instrument && playNotes(this.instrument, this.notes);
  }

  press(holder: string, start: Omit<ExpressiveNoteEvent, "on">): void {
    if (this.held.get(holder)?.note === start.note) return;
    this.lift(holder);
    const event = { ...start, on: true };
    this.held.set(holder, event);
    const { context } = this.instrument ?? {};
    // Safari's state after a call or a locked screen is "interrupted".
    if (!context || context.isOffline || ["running", "closed"].includes(context.state)) this.notes.next(event);
    else this.waiting.set(holder, event);
    this.startSound();
    this.announce(event);
  }

  lift(holder: string): void {
    const start = this.held.get(holder);
    if (!start) return;
    this.held.delete(holder);
    if (this.waiting.get(holder) === start) this.startSound();
    else this.notes.next(endOf(start));
    this.announce(endOf(start));
  }

  /** Resumes the context for the notes that wait. A browser allows that as a key goes down, but only as a finger lifts. */
  startSound(): void {
    const { context } = this.instrument ?? {};
    if (!context || this.waiting.size === 0) return;
    const play = () => {
      for (const [holder, start] of this.waiting) {
        this.notes.next(start);
        if (this.held.get(holder) !== start)
          this.notes.next({ ...endOf(start), time: context.currentTime + TAP_SECONDS });
      }
      this.waiting.clear();
    };
    // If it is refused, the next gesture tries again.
    context.resume().then(play, () => undefined);
  }

  liftAll(picks: (holder: string) => boolean = () => true): void {
    for (const holder of [...this.held.keys()].filter(picks)) this.lift(holder);
  }

  private announce({ on, note, velocity }: ExpressiveNoteEvent): void {
    this.tell({ on, note, velocity });
  }
}
