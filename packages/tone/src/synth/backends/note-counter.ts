import { NotePolicy, type AttackEvent, type NoteEvent, type Voices } from "@buttertone/core/notes";
import type { BaseContext } from "tone";
import type { Lifetime } from "../patches/voice-settings.js";

type CountedAttack = AttackEvent & { lifetime: Lifetime };

/** A voice that makes no sound, and only knows how long it lasts. */
interface SilentVoice {
  note: CountedAttack;
  /** When its envelope started, and when it was let go. */
  start: number;
  released: number;
}

const nothing = () => undefined;

const SILENT_VOICES: Voices<SilentVoice, CountedAttack> = {
  start: (note, start) => ({ note, start, released: Infinity }),
  carryOn: (voice, note, tied, start) => Object.assign(voice, { note, released: Infinity }, !tied && { start }),
  release: (voice, time) => (voice.released = time),
  levelOf: ({ note, released }, time) =>
    Math.abs(note.velocity) * (time > released ? 1 - (time - released) / note.lifetime.release : 1),
  isOver({ note, start, released }, time) {
    const { attack, decay, sustain, release } = note.lifetime;
    return time >= Math.min(released + release, sustain === 0 ? start + attack + decay : Infinity);
  },
  jump: nothing,
  ramp: nothing,
  steal: nothing,
  stop: nothing,
};

/** Runs the note policy on the main thread, to know a worklet's notes without asking the audio thread. */
export class NoteCounter {
  private readonly policy = new NotePolicy(SILENT_VOICES);

  /**
   * @param lifetimeOf - Gives the times of a note's envelope.
   * @param polyphony - Gives the present limit.
   */
  constructor(
    private readonly context: BaseContext,
    private readonly lifetimeOf: (note: AttackEvent) => Lifetime,
    private readonly polyphony: () => number,
  ) {}

  /** The notes that are held or dying away at Tone's `now()`, oldest first. */
  get notes(): NotePolicy<SilentVoice, CountedAttack>["notes"] {
    this.runUntil(this.context.now());
    return this.policy.notes;
  }

  get active(): number {
    return this.notes.length;
  }

  add(event: NoteEvent): void {
    const { policy, context } = this;
    // What has been played is not kept, even if nobody ever asks.
    if (policy.next < context.currentTime) this.runUntil(context.currentTime);
    policy.schedule(event.kind === "attack" ? { ...event, lifetime: this.lifetimeOf(event) } : event);
  }

  private runUntil(time: number): void {
    this.policy.polyphony = this.polyphony();
    this.policy.run(time);
  }
}
