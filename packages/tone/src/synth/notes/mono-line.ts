import { EventQueue, type AttackEvent, type NoteMessage, type NoteValues } from "@buttertone/core/synth";
import type { BaseContext } from "tone";
import { present } from "../../signal/environment.js";
import type { Note } from "./note-ledger.js";

interface Entry {
  time: number;
  event: NoteMessage;
  note: Note;
}

/** A key that is down, with what its note has changed of its own. */
interface Key {
  attack: AttackEvent;
  note: Note;
  values: NoteValues;
}

/** Events this close together are one move of the hands. */
const TOGETHER_SECONDS = 1e-6;

/**
 * Plays the notes of a PolySynth in its mono and legato modes: the newest key that is down, on one voice. Notes may be
 * asked for in any order, so each event waits until Tone's `now()` has reached it.
 */
export class MonoLine {
  private readonly waiting = new EventQueue<Entry>();
  /** Oldest first. */
  private keys: Key[] = [];
  /** The key that was played last, and whether it still is. */
  private last: Key | undefined;
  private held = false;
  /** The earliest time at which the next note can start. */
  private free = 0;

  /** @param portamento - Gives the seconds of a glide that starts now. */
  constructor(
    private readonly context: BaseContext,
    private readonly send: (event: NoteMessage, note: Note) => void,
    private readonly portamento: () => number,
  ) {
    // The Transport listens first, so that the notes of a tick are here before the releases of that tick are played.
    void context.transport;
  }

  add(event: NoteMessage, note: Note): void {
    // The clock holds the line only while it has something to play, so that a synth that is dropped can be collected.
    if (!this.waiting.next) this.context.off("tick", this.flush).on("tick", this.flush);
    this.waiting.add({ time: event.time, event, note });
    if (event.kind === "attack" && event.duration < Infinity)
      this.add({ kind: "release", id: event.id, time: event.time + event.duration }, note);
  }

  /** Plays what is due. To be called once all the events of one call have been added. */
  readonly flush = (): void => {
    const { waiting } = this;
    const now = present(this.context, true);
    for (let first = waiting.next; first && first.time <= now; first = waiting.next) {
      const together: Entry[] = [];
      for (let next = waiting.next; next && next.time <= first.time + TOGETHER_SECONDS; next = waiting.next) {
        together.push(next);
        waiting.removeNext();
      }
      this.play(together, first.time);
    }
    if (!waiting.next) this.dispose();
  };

  dispose(): void {
    this.context.off("tick", this.flush);
  }

  /** Keys come up before others go down, so a note that starts as the last one ends does not overlap it. */
  private play(entries: Entry[], time: number): void {
    const idsOf = (...kinds: string[]) => entries.flatMap(({ event }) => (kinds.includes(event.kind) ? event.id : []));
    const [ended, dropped] = [idsOf("release", "drop"), idsOf("drop")];
    const lift = () => (this.keys = this.keys.filter(({ note }) => !ended.includes(note.id)));
    const overlaps = lift().length > 0;
    for (const { event, note } of entries)
      if (event.kind === "attack" && !dropped.includes(event.id)) this.keys.push({ attack: event, note, values: {} });
    this.follow(time, overlaps);
    for (const { event, note } of entries) {
      if (event.kind !== "change") continue;
      Object.assign(this.keys.find((key) => key.note === note)?.values ?? {}, event.values);
      this.send({ ...event, time: Math.max(event.time, this.free - this.context.sampleRate ** -1) }, note);
    }
    // A note that has no length still gets struck.
    this.follow(time, lift().length > 0);
    const { note } = this.last ?? {};
    if (note && dropped.includes(note.id))
      this.send({ kind: "drop", id: note.id, time: Math.max(time, this.free) }, note);
  }

  /** Has the voice play the newest key, or else lets it go. */
  private follow(asked: number, overlaps: boolean): void {
    const { last } = this;
    const key = this.keys.at(-1);
    if (key ? this.held && key === last : !this.held) return;
    const time = Math.max(asked, this.free);
    this.held = !!key;
    if (!key) return void (last && this.send({ kind: "release", id: last.note.id, time }, last.note));

    const { attack, note, values } = (this.last = key);
    const legato = note.mode === "legato";
    const follows = last && {
      id: last.note.id,
      frequency: last.values.frequency ?? last.attack.frequency,
      glide: legato && !overlaps ? 0 : this.portamento(),
      tied: legato && overlaps,
    };
    const { frequency = attack.frequency, ...own } = values;
    this.send({ ...attack, time, frequency, duration: Infinity, overdue: false, follows }, note);
    if (Object.keys(own).length > 0) this.send({ kind: "change", id: note.id, time, values: own, seconds: 0 }, note);
    // Tone's sources refuse two starts at one time.
    this.free = time + this.context.sampleRate ** -1;
  }
}
