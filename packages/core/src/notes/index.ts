/** The note policy, for an audio thread and a main thread alike. It is not published as an entry point. */
export { EventQueue } from "./event-queue.js";
export {
  HIT_SECONDS,
  INSTANT_SECONDS,
  isMonophonic,
  isOverdue,
  type AttackEvent,
  type NoteEvent,
  type NoteMode,
  type NoteValues,
  type TickPosition,
  type Timing,
} from "./events.js";
export { NotePolicy } from "./policy.js";
export { Ramp } from "./ramp.js";
export type { Entrance, NoteControl, Strike, Voices } from "./voices.js";
