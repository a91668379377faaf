import { EventQueue, releasedBy, type EnvelopeConfig, type HeldNote, type SynthEvent } from "@buttertone/core/synth";

/** Follows a synth's events on the main thread, to count its notes without asking the audio thread. */
export class NoteLedger {
  private readonly events = new EventQueue<SynthEvent>();
  private envelope: EnvelopeConfig | undefined;
  private polyphony = 0;
  /** Oldest first, each with the length of its release, and the time at which it ends even if held. */
  private notes: (HeldNote & { tail: number; fades: number })[] = [];

  add(event: SynthEvent, now: number): void {
    this.events.add(event);
    this.advance(now);
  }

  count(now: number): number {
    this.advance(now);
    this.forget(now);
    return this.notes.length;
  }

  private forget(now: number): void {
    this.notes = this.notes.filter(({ released, tail, fades }) => now < Math.min(released + tail, fades));
  }

  private advance(now: number): void {
    const { events } = this;
    for (let event = events.next; event && event.time <= now; event = events.next) {
      const { time } = event;
      events.removeNext();
      if (event.kind === "set") {
        ({ envelope: this.envelope, polyphony: this.polyphony } = event.config);
      } else if (event.kind === "release") {
        releasedBy(event, this.notes, (note) => (note.released = time));
      } else if (this.envelope) {
        const { attack, decay, sustain, release } = this.envelope;
        this.forget(time);
        while (this.notes.length >= this.polyphony) {
          this.notes.splice(
            Math.max(
              0,
              this.notes.findIndex(({ released }) => released <= time),
            ),
            1,
          );
        }
        const fades = sustain === 0 ? time + attack + decay : Infinity;
        this.notes.push({ key: event.key, struck: time, released: time + event.duration, tail: release, fades });
      }
    }
  }
}
