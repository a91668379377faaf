import { EventQueue, isMonophonic, type NoteEvent } from "@buttertone/core/notes";
import type { SynthEvent } from "@buttertone/core/synth";

/**
 * An event that the worklet has not got by this long before its time is given to the stand-in. It is Tone's own
 * look-ahead: a voice takes 10 or 20 ms to build, and Firefox's clock can be 50 ms behind its audio.
 */
const DEADLINE_SECONDS = 0.1;

/** Decides which of a synth's events go to the stand-in, which plays while the worklet loads or where it cannot. */
export class StandInRoute {
  /** In the order of their calls, each with whether the stand-in has been given it. */
  private readonly waiting = new Map<SynthEvent, boolean>();
  /** Those that have a deadline still to come, and their timers. */
  private timed = new EventQueue<NoteEvent>();
  private readonly timers: ReturnType<typeof setTimeout>[] = [];
  /** Whether the stand-in has had a note. */
  private used = false;
  /** If it has had notes of a mono or legato line: when the worklet takes that over. */
  private lineEnds: number | undefined;

  constructor(
    private readonly context: BaseAudioContext,
    private readonly standIn: (event: NoteEvent) => void,
  ) {}

  /** Gives an event to the stand-in. */
  play(event: NoteEvent): void {
    if (event.kind === "attack") this.used = true;
    if (event.kind === "attack" && isMonophonic(event)) this.lineEnds = Infinity;
    this.standIn(event);
  }

  /** Hears of an event that goes to the worklet, and tells the stand-in what may concern its own notes. */
  shadow(event: SynthEvent): void {
    if (!this.used || event.kind === "set") return;
    if (event.kind !== "attack") return this.standIn(event);
    // The worklet cannot carry on a voice of the stand-in's.
    if (!isMonophonic(event) || event.time >= (this.lineEnds ?? -Infinity)) return;
    this.lineEnds = event.time;
    this.standIn({ kind: "dropLine", time: event.time });
  }

  /** Keeps an event for a worklet that is loading. */
  wait(event: SynthEvent, hasDeadline: boolean): void {
    this.waiting.set(event, false);
    if (event.kind === "set" || !hasDeadline) return;
    this.timed.add(event);
    const seconds = event.time - this.context.currentTime - DEADLINE_SECONDS;
    if (seconds <= 0) this.divertUpTo(event.time);
    else this.timers.push(setTimeout(() => this.divertUpTo(event.time), Math.min(1000 * seconds, 2 ** 30)));
  }

  /**
   * Returns the events that the stand-in has not been given, and those that a worklet needs. That plays none of the
   * stand-in's notes, but must know the keys of its line, to return to one that is still held.
   */
  stopWaiting(): { unplayed: SynthEvent[]; forWorklet: SynthEvent[] } {
    const entries = [...this.waiting];
    this.waiting.clear();
    this.timed = new EventQueue();
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
    return {
      unplayed: entries.flatMap(([event, played]) => (played ? [] : event)),
      forWorklet: entries.flatMap(([event, played]) => {
        if (!played || event.kind !== "attack") return event;
        return isMonophonic(event) ? { ...event, silent: true } : [];
      }),
    };
  }

  private divertUpTo(time: number): void {
    const { timed } = this;
    for (let event = timed.next; event && event.time <= time; event = timed.next) {
      timed.removeNext();
      this.waiting.set(event, true);
      this.play(event);
    }
  }
}
