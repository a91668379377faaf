import { refuse } from "@buttertone/core/check";
import type { AttackEvent, NoteValues } from "@buttertone/core/notes";
import { checkEach } from "@buttertone/web-audio/main-thread";
import type { BaseContext, Unit } from "tone";
import * as check from "../../options/checks.js";
import type { NoteScheduler } from "./note-scheduler.js";

/** The options of a single note. All except `frequency` start at 0, and are added to the synth's own. */
export interface NoteOptions {
  /** Its pitch. */
  frequency: Unit.Frequency;
  /** Shifts its pitch, in cents, by up to 12000 either way. */
  detune: Unit.Cents;
  /** Shifts the cutoff of its filter, if it has one, in cents, by up to 12000 either way. */
  cutoff: Unit.Cents;
  /** Adds to its level, in dB, up to 60. */
  volume: Unit.Decibels;
  /** How hard its key is pressed, from 0 to 1. It is the `pressure` source of a ModularSynth. */
  pressure: Unit.NormalRange;
  /** From 0 to 1. It is the `timbre` source of a ModularSynth. */
  timbre: Unit.NormalRange;
  /** Moves it to the left or right, from -1 to 1, on a ModularSynth. */
  pan: Unit.AudioRange;
}

/** One note of a {@link PolySynth}, from its `play`. Once the note has died away or been stolen, its methods do nothing. */
export interface NoteHandle {
  /**
   * Changes the note at a time. The jump is smoothed, unless the note starts at that time.
   *
   * @throws A RangeError, with the note playing on as it was, if a value or the time is bad.
   */
  set(options: Partial<NoteOptions>, time?: Unit.Time): this;
  /** Moves from where the note is at `time`, evenly in cents or decibels. It throws as `set` does. */
  rampTo(options: Partial<NoteOptions>, rampTime: Unit.Time, time?: Unit.Time): this;
  /** Releases the note. You can still change it while it fades. If it has not started by then, it is not played. */
  release(time?: Unit.Time): this;
  /** @internal Ends the note at once, whatever its release. */
  _silence(time: Unit.Time): this;
}

/** What a handle needs from its synth. */
export interface HandleOwner {
  context: BaseContext;
  scheduler: NoteScheduler;
  /** Acts at an audio time. If the synth is synced the time is the Transport's, unless it is left out. */
  at(time: Unit.Time | undefined, action: (time: number) => void): void;
}

const SILENT_DECIBELS = -140;
const cents = /* @__PURE__ */ check.between(-12000, 12000);
const normal = /* @__PURE__ */ check.between(0, 1);
const CHECKS = {
  frequency: /* @__PURE__ */ check.quantity("frequency", 'a number of Hz above 0, or a note ("C4")', (hz) => hz > 0),
  detune: cents,
  cutoff: cents,
  pressure: normal,
  timbre: normal,
  pan: /* @__PURE__ */ check.between(-1, 1),
  volume: (name: string, value: unknown, context: BaseContext) => {
    const decibels =
      value === -Infinity
        ? value
        : check.quantity("number", "decibels up to 60, or -Infinity", (n) => n <= 60)(name, value, context);
    return Math.max(decibels, SILENT_DECIBELS);
  },
};

export class PlayedNote implements NoteHandle {
  /** Its latest attack. Under `sync` it has one for each pass of the Transport. */
  private note: AttackEvent | undefined;
  /** What was asked of it before the Transport had reached it. */
  private readonly early: ((note: AttackEvent, time: number) => void)[] = [];

  constructor(private readonly owner: HandleOwner) {}

  begin(note: AttackEvent): void {
    this.note = note;
    for (const action of this.early) action(note, note.time);
    this.early.length = 0;
  }

  set(options: Partial<NoteOptions>, time?: Unit.Time): this {
    return this.rampTo(options, 0, time);
  }

  rampTo(options: Partial<NoteOptions>, length: Unit.Time, time?: Unit.Time): this {
    const { context, scheduler } = this.owner;
    if (typeof options !== "object" || options === null)
      refuse("A note's options", options, "an object with frequency, detune, cutoff, volume, pressure, timbre or pan");
    const values: NoteValues = checkEach(CHECKS, options, context);
    check.seconds("rampTime", length, context);
    // The length is read when the ramp starts, at the tempo that holds then.
    return this.at(time, (note, at) => scheduler.change(note, values, at, check.seconds("rampTime", length, context)));
  }

  release(time?: Unit.Time): this {
    const { early, owner } = this;
    // A note that is released before the Transport has reached it is not played.
    return this.at(time, (note, at) =>
      early.length > 0 ? owner.scheduler.drop(note, at) : owner.scheduler.noteOff(note, at),
    );
  }

  _silence(time: Unit.Time): this {
    return this.at(time, (note, at) => this.owner.scheduler.drop(note, at));
  }

  private at(time: Unit.Time | undefined, action: (note: AttackEvent, time: number) => void): this {
    this.owner.at(time, (at) => (this.note ? action(this.note, at) : this.early.push(action)));
    return this;
  }
}
