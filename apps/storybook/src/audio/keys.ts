import { playNotes, type NoteEvent, type Playable } from "buttertone/rx";
import { Subject } from "rxjs";
import * as Tone from "tone";

export interface LeadParts {
  pitch?: Tone.Signal<"frequency">;
  gate?: Tone.Envelope;
}

/** A pitch and a gate that are not in one synth, to be played as one. */
export class Lead extends Tone.ToneAudioNode {
  readonly name = "Lead";
  readonly input = undefined;
  readonly output = undefined;

  constructor(private readonly parts: LeadParts) {
    super({ context: (parts.pitch ?? parts.gate)?.context });
  }

  setNote(note: Tone.Unit.Frequency, time: number): void {
    this.parts.pitch?.setValueAtTime(note, time);
  }

  triggerAttack(note: Tone.Unit.Frequency, time: number, velocity?: number): void {
    this.setNote(note, time);
    this.parts.gate?.triggerAttack(time, velocity);
  }

  triggerRelease(time: number): void {
    this.parts.gate?.triggerRelease(time);
  }

  triggerAttackRelease(note: Tone.Unit.Frequency, duration: Tone.Unit.Time, time: number): void {
    this.setNote(note, time);
    this.parts.gate?.triggerAttackRelease(duration, time);
  }
}

const REST_SECONDS = 4;

/** Plays the visitor's notes on a synth. The page's own sequence pauses, until they have rested for a while. */
export function takeOver(synth: Playable): (event: NoteEvent) => void {
  const { context } = synth;
  const notes = new Subject<NoteEvent>();
  playNotes(synth, notes);
  const held = new Set<number>();
  let [resume, handOver] = [0, 0];
  return (event) => {
    context.clearTimeout(resume);
    if (context.transport.state === "started") {
      context.transport.pause();
      // Steps before the pause must be scheduled first: a synth refuses a start that is earlier than its last.
      context.emit("tick");
      handOver = context.now() + 0.02;
    }
    notes.next({ ...event, time: handOver });
    if (event.on) held.add(event.note);
    else held.delete(event.note);
    if (held.size === 0) resume = context.setTimeout(() => context.transport.start(), REST_SECONDS);
  };
}
