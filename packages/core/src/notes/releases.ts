/** Which notes a release means, and when it ends them. */
import {
  askedOf,
  HIT_SECONDS,
  INSTANT_SECONDS,
  isOverdue,
  orderOf,
  type AttackEvent,
  type KeyUpEvent,
  type ReleaseAllEvent,
  type ReleaseEvent,
  type Timing,
} from "./events.js";
import type { Note } from "./note.js";

/** Overdue calls that are this close together came in one burst, and notes that were asked for so are one chord. */
export const BURST_SECONDS = 0.03;

const ONE_CENT = 2 ** (1 / 1200);

const keyOf = (hz: number) => Math.round(12 * Math.log2(hz / 440));
const inTune = (a: number, b: number) => a === b || (a < b * ONE_CENT && b < a * ONE_CENT);
const atOneInstant = (a: Timing, b: Timing) => Math.abs(askedOf(a) - askedOf(b)) <= INSTANT_SECONDS;

function comesAfter(release: KeyUpEvent | ReleaseAllEvent, attack: AttackEvent): boolean {
  const gap = orderOf(release) - orderOf(attack);
  if (attack.id <= release.lastId) return gap >= -INSTANT_SECONDS;
  // As in Tone, a pitch can be released ahead, but `releaseAll` leaves the notes that are asked for after it.
  return release.kind === "keyUp" && gap > INSTANT_SECONDS;
}

/**
 * How well a note fits a release, or 0 if it cannot be meant. A release ends all the notes that fit it best.
 * First come those at its very pitch, then those that wait for it, and then those that were not struck at that instant,
 * since such a note is the next one on its key.
 */
export function fitOf(release: KeyUpEvent | ReleaseAllEvent, attack: AttackEvent): number {
  if (!comesAfter(release, attack)) return 0;
  if (release.kind === "releaseAll") return 1;
  const exact = inTune(release.frequency, attack.frequency);
  if (!exact && !((release.named || attack.named) && keyOf(release.frequency) === keyOf(attack.frequency))) return 0;
  return 1 + (exact ? 4 : 0) + (attack.awaitsKeyUp ? 2 : 0) + (atOneInstant(release, attack) ? 0 : 1);
}

/** When a release that acts at `time` ends a note. Before the note's start means that it is never played. */
export function endOf(
  { attack, start }: Note,
  release: ReleaseEvent | KeyUpEvent | ReleaseAllEvent,
  time: number,
): number {
  const length = askedOf(release) - askedOf(attack);
  const age = release.time - attack.time;
  let end = Math.max(time, start);
  if (length <= INSTANT_SECONDS && age <= INSTANT_SECONDS) {
    // The note had not begun, so it lasts for the time that lay between the two calls.
    const gap = orderOf(release) - orderOf(attack);
    if (gap < -INSTANT_SECONDS) return -Infinity;
    end = Math.max(end, start + gap);
  } else if (length > 0 && askedOf(release) < attack.time - BURST_SECONDS && age < BURST_SECONDS) {
    // Both were overdue and came together, so the note is played whole.
    end = Math.max(end, start + length);
  }
  const awaited = release.kind === "release" || (release.kind === "keyUp" && attack.awaitsKeyUp);
  return awaited && atOneInstant(release, attack) ? Math.max(end, start + HIT_SECONDS) : end;
}

/**
 * Whether a note of a burst of overdue calls is passed over. Only the latest chord of them sounds, and any note that
 * has no end yet.
 *
 * @param latest - The latest time that was asked for in the burst.
 */
export function isSuperseded({ attack, start, end }: Note, latest: number, time: number): boolean {
  const inBurst = isOverdue(attack) && time - start < BURST_SECONDS;
  return inBurst && end < Infinity && askedOf(attack) < Math.min(latest, attack.time) - BURST_SECONDS;
}
