import { warnOnce } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { present } from "../signal/environment.js";

/** A change can be timed a little before the clock, so states are kept for this long after they have passed. */
const KEPT_SECONDS = 1;

export interface TimelineRules<State, Changes> {
  /** The state after some changes, or the same object if they change nothing. Throws if they cannot be made. */
  reduce(state: State, changes: Changes): State;
  /** Has a state hold from a time on, in place of any that was played for that time or later. */
  play(state: State, time: number): void;
}

interface Entry<State, Changes> {
  time: number;
  changes: Changes[];
  state: State;
}

/**
 * The options of a node that are not Signals, over time. Each change is partial and has its own time, while the audio
 * thread is told whole states. So a change that comes before others has their states worked out and played again.
 */
export class Timeline<State, Changes = Partial<State>> {
  /** In order of time. The first has always held. */
  private readonly entries: Entry<State, Changes>[];
  /** How many of them have the right state, and have been played. */
  private played = 1;

  constructor(
    private readonly owner: { readonly context: BaseContext; readonly disposed?: boolean },
    initial: State,
    private readonly rules: TimelineRules<State, Changes>,
  ) {
    this.entries = [{ time: -Infinity, changes: [], state: initial }];
  }

  /** The state at Tone's `now()`. */
  get current(): State {
    return this.at(this.now);
  }

  at(time: number): State {
    const count = this.countUpTo(time);
    this.catchUp(count);
    return this.entries[count - 1].state;
  }

  /** The state that holds at a time and every later one, each with a time from which it is known to hold. */
  since(time: number): { time: number; state: State }[] {
    this.catchUp(this.entries.length);
    const entries = this.entries.slice(this.countUpTo(time) - 1);
    return entries.map((entry) => ({ time: Math.max(entry.time, time - KEPT_SECONDS), state: entry.state }));
  }

  /**
   * Throws if some changes cannot be made. Else it returns the state that they lead to, and the function that makes them.
   *
   * @param asked - Their time, if it is known yet.
   */
  prepare(changes: Changes, asked = this.now): { state: State; differs: boolean; commit(time: number): void } {
    const before = this.at(asked);
    const state = this.rules.reduce(before, changes);
    const commit = (time: number) =>
      this.insert({
        time,
        changes: [changes],
        state: this.at(time) === before ? state : this.tryOn(this.at(time), changes),
      });
    return { state, differs: state !== before, commit };
  }

  add(changes: Changes, time: number): void {
    this.prepare(changes, time).commit(time);
  }

  /** Has what is due between a time and Tone's `now()` act from that time. */
  hasten(time: number): void {
    const [first, end] = [this.countUpTo(time), this.countUpTo(this.now)];
    if (first >= end) return;
    for (let i = first; i < end; i++) this.entries[i].time = time;
    this.played = Math.min(this.played, first);
    this.catchUp(this.entries.length);
  }

  private get now(): number {
    return present(this.owner.context, true);
  }

  private insert(entry: Entry<State, Changes>): void {
    const { entries, owner } = this;
    const index = this.countUpTo(entry.time);
    // One for later is kept even if it changes nothing yet, since another may be put before it.
    if (index === entries.length && entry.state === entries[index - 1].state && entry.time <= this.now) return;
    // What is due within the look-ahead was meant for the present too, and the later call wins.
    const due = this.countUpTo(this.now);
    for (const { changes } of entries.slice(index, due)) changes.push(...entry.changes);
    entries.splice(index, 0, entry);
    this.played = index + 1;
    if (!owner.disposed) this.rules.play(entry.state, entry.time);
    this.catchUp(due + 1);
    // The rest can wait, so that a whole stream of changes that lands among them has each played again only once.
    if (this.played < entries.length) queueMicrotask(() => this.catchUp(entries.length));

    const passed = Math.min(this.countUpTo(present(owner.context, false) - KEPT_SECONDS), this.played) - 1;
    entries.splice(0, passed);
    entries[0].time = -Infinity;
    this.played -= passed;
  }

  private catchUp(count: number): void {
    const { entries } = this;
    while (this.played < Math.min(count, entries.length) && !this.owner.disposed) {
      const entry = entries[this.played];
      entry.state = entry.changes.reduce(
        (state, changes) => this.tryOn(state, changes),
        entries[this.played - 1].state,
      );
      this.played++;
      this.rules.play(entry.state, entry.time);
    }
  }

  /** A change that could be made when it was asked for may not go with one that was put before it since. */
  private tryOn(state: State, changes: Changes): State {
    try {
      return this.rules.reduce(state, changes);
    } catch (error) {
      warnOnce(`a scheduled change is skipped, because ${(error as Error).message}`);
      return state;
    }
  }

  private countUpTo(time: number): number {
    const { entries } = this;
    let [low, high] = [1, entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (entries[middle].time <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Flat options after some changes, of which those that it does not have are left out. The same object if none differs. */
export function withChanges<State extends object>(state: State, changes: Partial<State>): State {
  const differing = Object.entries(changes).filter(
    ([name, value]) => value !== undefined && name in state && value !== Reflect.get(state, name),
  );
  return differing.length > 0 ? { ...state, ...Object.fromEntries(differing) } : state;
}

/** A timeline of flat options, any of which go together. */
export function flatTimeline<State extends object>(
  owner: ConstructorParameters<typeof Timeline>[0],
  initial: State,
  play: (state: State, time: number) => void = () => undefined,
): Timeline<State> {
  return new Timeline(owner, initial, { reduce: withChanges, play });
}
