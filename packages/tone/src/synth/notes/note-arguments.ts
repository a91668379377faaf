/** The arguments of a PolySynth's trigger methods. Tone's own classes read the notation. */
import { refuse } from "@buttertone/core/check";
import { HIT_SECONDS } from "@buttertone/core/notes";
import type { BaseContext, Unit } from "tone";
import * as check from "../../options/checks.js";
import { present } from "../../signal/environment.js";
import { toNumber } from "../../signal/units.js";

export interface Pitch {
  hz: number;
  /** As it was given: a number of Hz, or a note. */
  written: Unit.Frequency;
}

const velocity = /* @__PURE__ */ check.between(-1000, 1000);

/** Null is a rest, which keeps its place in a chord. */
export function readPitch(note: unknown, context: BaseContext): Pitch | undefined {
  return note === null ? undefined : { hz: check.frequency("note", note, context), written: note as Unit.Frequency };
}

/** Tone takes null for 0, and a time of Infinity never comes. */
export function readTime(time: unknown, context: BaseContext): number {
  const seconds = time === undefined ? present(context, true) : toNumber(context, "time", time ?? 0);
  return Number.isNaN(seconds) ? refuse("time", time, "a time from 0 up") : Math.max(seconds, 0);
}

/** A length for each note of a chord. The last one given serves for the rest. */
export function readDurations(duration: unknown, count: number, context: BaseContext): number[] {
  const given: unknown[] = Array.isArray(duration) && duration.length > 0 ? duration : [duration];
  const lengths = given.map((each) => {
    const seconds = toNumber(context, "time", each);
    return seconds >= 0 ? seconds || HIT_SECONDS : refuse("duration", each, "a time from 0 up");
  });
  return Array.from({ length: count }, (_, i) => lengths[Math.min(i, lengths.length - 1)]);
}

export function readVelocity(given: unknown, context: BaseContext): number {
  return given === undefined ? 1 : velocity("velocity", given ?? 0, context);
}
