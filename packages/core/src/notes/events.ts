/** What the note policy is told. All of it is plain data, and times are in seconds on the audio clock. */
import type { NoteControl, Strike } from "./voices.js";

/** Times this close together are one instant. */
export const INSTANT_SECONDS = 1e-6;

/** A note of no length, as drum pads and MIDI files give, is held for this long so that its attack is heard. */
export const HIT_SECONDS = 0.03;

/** How notes that overlap are played. */
export type NoteMode = "poly" | "mono" | "legato";

/** When a call acts. A call that is made well ahead needs only `time`, which is the default of the other two. */
export interface Timing {
  time: number;
  /** The time that was asked for. It is earlier than `time` if the call was overdue. */
  asked?: number;
  /**
   * Its place among the calls. Tone acts at once on a call for any time up to its `now()`, so such calls count in the
   * order in which they were made. This is the later of the time that was asked for and that `now()`.
   */
  order?: number;
}

/** Where a note starts in the Transport's count of ticks, which runs on through loops and changes of tempo. */
export interface TickPosition {
  count: number;
  /** The length of a tick, at the tempo by which the note's duration was worked out. */
  seconds: number;
}

/** A key goes down. Each has a higher `id` than those that were asked for before it. */
export interface AttackEvent extends Strike, Timing {
  kind: "attack";
  /** Infinity for a note that waits for its release. */
  duration: number;
  /** Whether it waits for a `keyUp` of its pitch, and not for its duration or its handle. */
  awaitsKeyUp?: boolean;
  /** Whether its pitch was written as a note's name, which stands for a whole key. A number of Hz stands for itself. */
  named?: boolean;
  /** Default `"poly"`. */
  mode?: NoteMode;
  /** The length of a glide to it, in the mono and legato modes. */
  portamento?: number;
  /** For a legato note, while the Transport runs. */
  tick?: TickPosition;
  /** Whether a stand-in has played this note of a line. It then only holds its key, for the line to return to. */
  silent?: boolean;
}

/** Lets go of one note. */
export interface ReleaseEvent extends Timing {
  kind: "release";
  id: number;
}

/** Lets go of the notes of a pitch that wait for it, or if there are none, of the other notes of that pitch. */
export interface KeyUpEvent extends Timing {
  kind: "keyUp";
  frequency: number;
  named?: boolean;
  /** The `id` of the last note that was asked for before this. */
  lastId: number;
}

/** Lets go of every note up to `lastId` that is held at its time. */
export interface ReleaseAllEvent extends Timing {
  kind: "releaseAll";
  lastId: number;
}

/** Fades a note out as if it were stolen, whether it is held or dying away. */
export interface DropEvent {
  kind: "drop";
  time: number;
  id: number;
}

/** Drops all the notes of the mono or legato line, which is how a stand-in hands it over. */
export interface DropLineEvent {
  kind: "dropLine";
  time: number;
}

export type NoteValues = Partial<Record<NoteControl, number>>;

/** Moves some of one note's controls. At the instant at which its voice starts, a jump is not smoothed. */
export interface ChangeEvent {
  kind: "change";
  time: number;
  id: number;
  values: NoteValues;
  /** The length of a ramp, or 0 for a jump. */
  seconds: number;
}

/** A new length of glide, for the notes up to `lastId` and for those that have started. */
export interface PortamentoEvent {
  kind: "portamento";
  time: number;
  seconds: number;
  lastId: number;
}

/** One that names a note arrives after that note's attack, and is not timed before it. */
export type NoteEvent<Attack extends AttackEvent = AttackEvent> =
  Attack | ReleaseEvent | KeyUpEvent | ReleaseAllEvent | DropEvent | DropLineEvent | ChangeEvent | PortamentoEvent;

export const askedOf = (call: Timing): number => call.asked ?? call.time;
export const orderOf = (call: Timing): number => call.order ?? call.time;
export const isOverdue = (call: Timing): boolean => askedOf(call) < call.time;
export const isMonophonic = ({ mode = "poly" }: AttackEvent): boolean => mode !== "poly";
