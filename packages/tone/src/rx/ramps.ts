import { clamp } from "@buttertone/core/check";
import type { BaseContext, Param, Signal, Unit } from "tone";
import { FLOAT32_MAX } from "../signal/forwarding-param.js";
import { toNumber } from "../signal/units.js";

export type AnyParam = Param<Unit.UnitName> | Signal<Unit.UnitName>;

/** A ramp that starts in the past starts with a jump, and the audio thread runs a little ahead of `currentTime`. */
export const LIVE_LEAD_SECONDS = 0.005;
/** Timed values keep their exact times up to one for each of these gaps, and in bursts of this many closer ones. */
const TIMED_GAP_SECONDS = 0.001;
const TIMED_BURST = 32;
/** The loudest level whose gain an AudioParam can hold. */
const MAX_DECIBELS = 760;

interface Move {
  /** When it was meant to start; `start` may be a little later. */
  asked: number;
  start: number;
  value: number;
  /** Whether the parameter's timeline already stops at `start` for this move. */
  held: boolean;
  /** How many moves the stream is ahead of one per timed gap. */
  crowd: number;
}

export interface Moment {
  time: number;
  /** Whether the stream asked for this time, rather than for "now". */
  timed: boolean;
}

/** When a value that is meant for `time`, or for right now, can act. */
export function momentOf(context: BaseContext, time?: number): Moment {
  const { currentTime, isOffline, state } = context;
  // Offline nothing has been rendered yet, and a Transport callback runs just after its own time.
  if (isOffline) return { time: Math.max(0, time ?? currentTime), timed: time !== undefined };
  // "Now" has its lead while the context is suspended too, or a later value could land before an earlier one.
  const soonest = currentTime + LIVE_LEAD_SECONDS;
  const timed = time !== undefined && time > (state === "running" ? soonest : currentTime);
  return { time: timed ? time : soonest, timed };
}

/**
 * Turns values into ramps on one parameter. Each starts from wherever the last has got to. Ramps
 * start no closer together than a short gap; values in between replace each other, so a flood is cheap.
 */
export class Ramps {
  /** In order of time: the latest move that has begun, and those to come. */
  private readonly moves: Move[] = [];
  /** The earliest move that the parameter does not have in its present form. */
  private stale: Move | undefined;
  private readonly gap: number;

  constructor(
    private readonly param: AnyParam,
    private readonly glide: number,
  ) {
    this.gap = clamp(glide / 2, { min: 0.002, max: 0.01 });
  }

  /** Clamps a value that is out of range, and skips one that is not finite. */
  moveTo(given: unknown, { time, timed }: Moment): void {
    const { param, moves } = this;
    // In a stream, null and empty text mean that there is no value yet.
    if (given === null || given === "") return;
    const number = toNumber(param.context, param.units, given);
    if (!Number.isFinite(number)) return;
    const max = Math.min(param.maxValue, param.units === "decibels" ? MAX_DECIBELS : FLOAT32_MAX);
    const value = clamp(number, { min: Math.max(param.minValue, -FLOAT32_MAX), max });

    let index = moves.length;
    while (index > 0 && moves[index - 1].asked > time) index--;
    const previous = index > 0 ? moves[index - 1] : undefined;
    if (previous && time <= previous.start) {
      previous.value = value;
      // A burst of values costs one rewrite, after it.
      if (!this.stale) queueMicrotask(() => this.write());
      this.markStale(previous);
      return;
    }
    const crowdAt = (start: number) =>
      previous ? Math.max(0, previous.crowd + 1 - (start - previous.start) / TIMED_GAP_SECONDS) : 0;
    const gap = !timed ? this.gap : crowdAt(time) > TIMED_BURST ? TIMED_GAP_SECONDS : 0;
    const start = Math.max(time, Math.min(previous ? previous.start + gap : 0, moves[index]?.start ?? Infinity));
    const move = { asked: time, start, value, held: false, crowd: crowdAt(start) };
    moves.splice(index, 0, move);
    this.markStale(move);
    this.write();
    const now = param.context.currentTime;
    while (moves.length > 1 && moves[1].start < now) moves.shift();
  }

  private markStale(move: Move): void {
    if (!this.stale || move.asked < this.stale.asked) this.stale = move;
  }

  /** Cutting the timeline at one move drops those after it, so they are all written again. */
  private write(): void {
    const { param, moves, glide, stale } = this;
    this.stale = undefined;
    if (!stale || param.disposed) return;
    for (let i = moves.lastIndexOf(stale); i < moves.length; i++) {
      const move = moves[i];
      const { start, value } = move;
      if (move === stale && move.held) param.cancelScheduledValues(glide > 0 ? start + param.sampleTime / 2 : start);
      else param.cancelAndHoldAtTime(start);
      move.held = true;

      const inOctaves = param.units === "frequency" && value > 0 && Number(param.getValueAtTime(start)) > 0;
      const end = start + Math.max(glide, param.sampleTime);
      if (glide === 0) param.setValueAtTime(value, start);
      else if (inOctaves) param.exponentialRampToValueAtTime(value, end);
      else param.linearRampToValueAtTime(value, end);
    }
  }
}
