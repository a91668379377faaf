import { EventQueue } from "@buttertone/core/synth";
import type { Note } from "../notes/note-ledger.js";
import type { Lifetime } from "../patches/voice-settings.js";

interface Entry {
  time: number;
  note: Note;
  envelope: Lifetime;
  polyphony: number;
}

function isSounding({ note, envelope: { attack, decay, sustain, release } }: Entry, time: number): boolean {
  return time < Math.min(note.end + release, sustain === 0 ? note.start + attack + decay : Infinity);
}

/** Counts a synth's voices without asking the audio thread. */
export class VoiceCount {
  private readonly coming = new EventQueue<Entry>();
  /** Oldest first. */
  private sounding: Entry[] = [];

  add(note: Note, envelope: Lifetime, polyphony: number, now: number): void {
    this.coming.add({ time: note.turn, note, envelope, polyphony });
    this.at(now);
  }

  at(now: number): number {
    const { coming } = this;
    for (let entry = coming.next; entry && entry.time <= now; entry = coming.next) {
      const { time, polyphony } = entry;
      coming.removeNext();
      const sounding = (this.sounding = this.sounding.filter((each) => isSounding(each, time)));
      while (sounding.length >= polyphony) {
        const released = sounding.findIndex(({ note }) => note.end <= time);
        sounding.splice(Math.max(0, released), 1);
      }
      sounding.push(entry);
    }
    return this.sounding.filter((each) => isSounding(each, now)).length;
  }
}
