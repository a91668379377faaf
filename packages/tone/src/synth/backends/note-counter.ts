import {
  NotePolicy,
  Ramp,
  type AttackEvent,
  type NoteControl,
  type NoteEvent,
  type Voices,
} from "@buttertone/core/notes";
import type { BaseContext } from "tone";
import type { Gate } from "../patches/envelope-course.js";
import type { NoteMoment } from "../patches/note-model.js";
import type { VoiceState } from "../patches/voice-state.js";

/** What a note was struck with. */
export interface Struck {
  state: VoiceState;
  /** For how many seconds it sounds, if its key is held for so many. */
  lifetime(held: number): number;
}

type CountedAttack = AttackEvent & Struck;

/** A voice that makes no sound, and only knows what it has been told. */
export class SilentVoice {
  gate!: Gate;
  end = Infinity;
  private readonly controls: Partial<Record<NoteControl, Ramp>> = {};
  private readonly firstFrequency: number;

  constructor(
    public note: CountedAttack,
    start: number,
  ) {
    this.firstFrequency = note.frequency;
    this.setGate({ start, released: Infinity });
  }

  setGate(gate: Gate): void {
    this.gate = gate;
    this.end = gate.start + this.note.lifetime(gate.released - gate.start);
  }

  move(control: NoteControl, value: number, seconds: number, time: number): void {
    (this.controls[control] ??= new Ramp(this.valueAt(control, time), control === "frequency")).move(
      value,
      seconds,
      time,
    );
  }

  at(time: number): NoteMoment {
    return { time, velocity: this.note.velocity, gate: this.gate, control: (name) => this.valueAt(name, time) };
  }

  private valueAt(control: NoteControl, time: number): number {
    return this.controls[control]?.at(time) ?? (control === "frequency" ? this.firstFrequency : 0);
  }
}

const nothing = () => undefined;

const SILENT_VOICES: Voices<SilentVoice, CountedAttack> = {
  start: (note, start) => new SilentVoice(note, start),
  carryOn(voice, note, tied, time) {
    const { start, released, before } = voice.gate;
    voice.note = note;
    voice.setGate({ released: Infinity, ...(tied ? { start, before } : { start: time, before: { start, released } }) });
  },
  release: (voice, released) => voice.setGate({ ...voice.gate, released: Math.min(released, voice.gate.released) }),
  levelOf: ({ note, gate: { released }, end }, time) =>
    Math.abs(note.velocity) * (time > released ? (end - time) / (end - released) : 1),
  isOver: ({ end }, time) => time >= end,
  jump: (voice, control, value, _, time) => voice.move(control, value, 0, time),
  ramp: (voice, control, value, seconds, time) => voice.move(control, value, seconds, time),
  steal: nothing,
  stop: nothing,
};

/** Runs the note policy on the main thread, to know a worklet's notes without asking the audio thread. */
export class NoteCounter {
  private readonly policy = new NotePolicy(SILENT_VOICES);

  /** @param polyphony - Gives the present limit. */
  constructor(
    private readonly context: BaseContext,
    private readonly polyphony: () => number,
  ) {}

  get hasMoreToPlay(): boolean {
    return this.policy.next < Infinity;
  }

  /** The voices that are held or dying away at a time, oldest first. It cannot go back from a later one that it was asked for. */
  voicesAt(time: number): SilentVoice[] {
    this.runUntil(time);
    return this.policy.notes.flatMap(({ voice }) => (voice && voice.gate.start <= time ? voice : []));
  }

  add(event: NoteEvent<CountedAttack>): void {
    const { policy, context } = this;
    // What has been played is not kept, even if nobody ever asks.
    if (policy.next < context.currentTime) this.runUntil(context.currentTime);
    policy.schedule(event);
  }

  private runUntil(time: number): void {
    this.policy.polyphony = this.polyphony();
    this.policy.run(time);
  }
}
