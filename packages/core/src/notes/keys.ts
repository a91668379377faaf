import {
  askedOf,
  INSTANT_SECONDS,
  isOverdue,
  orderOf,
  type AttackEvent,
  type KeyUpEvent,
  type ReleaseAllEvent,
  type ReleaseEvent,
} from "./events.js";
import { removeFrom, type Note } from "./note.js";
import { BURST_SECONDS, endOf, fitOf, isSuperseded } from "./releases.js";

/** Past so many keys, the oldest that has no voice is forgotten. So a line that is never released takes linear time. */
const MOST_KEYS = 512;

/** A release that names no note, with how well the notes that it has ended fitted it. */
export interface Search {
  release: KeyUpEvent | ReleaseAllEvent;
  bestFit: number;
}

/** What becomes of a note when its key comes up. */
export interface KeyListener<Key> {
  lift(note: Key, time: number): void;
  drop(note: Key, time: number): void;
}

/** The keys that are down. */
export class Keys<Voice, Attack extends AttackEvent> {
  /** Oldest first. */
  readonly held: Note<Voice, Attack>[] = [];
  /** The earliest time at which one of them is known to come up. */
  nextEnd = Infinity;
  /** Releases that were timed early for their place among the calls, and so may mean a note that is yet to start. */
  private readonly searches: Search[] = [];
  /** Of the latest burst of overdue notes: when its last one came, and the latest time that was asked for. */
  private burstTime = -Infinity;
  private burstLatest = -Infinity;

  constructor(private readonly listener: KeyListener<Note<Voice, Attack>>) {}

  press(note: Note<Voice, Attack>, start: number): void {
    const { held, searches } = this;
    const { attack } = note;
    if (held.length >= MOST_KEYS) this.forgetOldest(start);
    note.start = start;
    note.held = true;
    held.push(note);
    this.endAt(note, start + attack.duration, start);
    if (isOverdue(attack)) {
      if (start - this.burstTime >= BURST_SECONDS) this.burstLatest = -Infinity;
      this.burstTime = start;
      this.burstLatest = Math.max(this.burstLatest, askedOf(attack));
    }
    this.endSearches(attack.time);
    for (let i = 0; i < searches.length; i++) {
      const { release, bestFit } = searches[i];
      if (fitOf(release, attack) >= Math.max(bestFit, 1)) this.release(note, release, start);
    }
  }

  release(note: Note<Voice, Attack>, release: ReleaseEvent | Search["release"], time: number): void {
    const end = endOf(note, release, time);
    if (end < note.start) this.listener.drop(note, time);
    else if (note.held) this.endAt(note, end, time);
  }

  /** Ends the notes that fit a release best. */
  search(search: Search, time: number): void {
    const { held, searches } = this;
    const { release } = search;
    for (let i = 0; i < held.length; i++) search.bestFit = Math.max(search.bestFit, fitOf(release, held[i].attack));
    for (let i = held.length - 1; i >= 0 && search.bestFit > 0; i--)
      if (fitOf(release, held[i].attack) === search.bestFit) this.release(held[i], release, time);
    this.endSearches(release.time);
    if (searches.length >= MOST_KEYS) removeFrom(searches, searches[0]);
    searches.push(search);
  }

  /** Lifts the keys whose ends have come by `due`. */
  liftEnded(due: number, time: number): void {
    const { held } = this;
    if (this.nextEnd > due) return;
    this.nextEnd = Infinity;
    for (let i = held.length - 1; i >= 0; i--) {
      if (held[i].end <= due) this.listener.lift(held[i], time);
      else this.nextEnd = Math.min(this.nextEnd, held[i].end);
    }
  }

  dropSuperseded(time: number): void {
    const { held } = this;
    if (time - this.burstTime >= BURST_SECONDS) return;
    for (let i = held.length - 1; i >= 0; i--)
      if (isSuperseded(held[i], this.burstLatest, time)) this.listener.drop(held[i], time);
  }

  remove(note: Note<Voice, Attack>): void {
    if (note.held) removeFrom(this.held, note);
    note.held = false;
  }

  private endAt(note: Note<Voice, Attack>, end: number, time: number): void {
    note.end = Math.min(note.end, end);
    if (note.end <= time + INSTANT_SECONDS) this.listener.lift(note, Math.max(time, note.start));
    else this.nextEnd = Math.min(this.nextEnd, note.end);
  }

  private endSearches(time: number): void {
    const { searches } = this;
    for (let i = searches.length - 1; i >= 0; i--)
      if (orderOf(searches[i].release) < time - INSTANT_SECONDS) removeFrom(searches, searches[i]);
  }

  private forgetOldest(time: number): void {
    const { held } = this;
    for (let i = 0; i < held.length; i++) if (held[i].voice === undefined) return this.listener.drop(held[i], time);
  }
}
