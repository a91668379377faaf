import { HIT_SECONDS } from "@buttertone/core/notes";
import { Subscription } from "rxjs";
import { mtof, NoiseSynth, type ToneAudioNode, type Unit } from "tone";
import type { ExpressiveNoteEvent } from "./midi-keys.js";
import { momentOf } from "./ramps.js";
import { cutSample, onCut, sampleOf, withShortReleases } from "./silencing.js";

/** Tone's instruments differ in which arguments they take. */
export interface Instrument extends ToneAudioNode {
  triggerAttack(...args: number[]): unknown;
  triggerRelease(...args: number[]): unknown;
  releaseAll?(time: number): unknown;
  setNote?(hz: number, time: number): unknown;
  /** Our PluckSynth has this, since its string rings on whatever its release. */
  _$silence?(time: number): void;
}

const ONE_LINE = -1;

const hzOf = (note: number) => mtof(note as Unit.MidiNote);

/** The notes that one stream holds on an instrument. */
export class HeldNotes {
  /** Oldest first. A pitch is here once for each key that holds it. */
  private held: number[] = [];
  /** The latest time on each line of notes: one for each pitch that is held, or one for a monophonic instrument. */
  private readonly latest = new Map<number, number>();
  /** When each line was last struck. */
  private readonly starts = new Map<number, number>();
  private readonly expressions = new Subscription();
  /** Whether every note so far has been cut off. */
  private silent = true;
  private readonly polyphonic: boolean;

  constructor(
    private readonly instrument: Instrument,
    private readonly onError: (error: unknown) => void,
  ) {
    this.polyphonic = "releaseAll" in instrument;
  }

  press({ note, time, expression }: ExpressiveNoteEvent, velocity: number): void {
    const { instrument } = this;
    if (this.polyphonic && this.held.includes(note)) instrument.triggerRelease(hzOf(note), this.next(note, time));
    const pitch = instrument instanceof NoiseSynth ? [] : [hzOf(note)];
    let at = this.next(note, time);
    try {
      instrument.triggerAttack(...pitch, at, velocity);
    } catch (error) {
      // Tone's sources cannot start before a start that they already have, and a sequence schedules up to `now()`.
      if (this.polyphonic || at > instrument.now()) throw error;
      at = this.next(note, instrument.now() + instrument.sampleTime);
      instrument.triggerAttack(...pitch, at, velocity);
    }
    this.held.push(note);
    this.starts.set(this.lineOf(note), at);
    this.silent = false;
    const sample = sampleOf(instrument, note);
    const cut = () => {
      const now = Math.max(momentOf(instrument.context).time, at + instrument.sampleTime);
      this.cut(note, now);
      if (sample) cutSample(sample, now);
    };
    this.expressions.add(expression?.pipe(onCut(cut)).subscribe({ error: this.onError }));
  }

  /** A monophonic instrument goes back to the newest key that is still down. */
  lift(note: number, time?: number, shortest = HIT_SECONDS): void {
    const { instrument, held } = this;
    if (!held.includes(note)) return;
    const [newest, at] = [held.at(-1), this.next(note, time)];
    held.splice(held.indexOf(note), 1);
    if (held.includes(note)) return;
    this.latest.delete(note);
    const end = Math.max(at, (this.starts.get(this.lineOf(note)) ?? 0) + shortest);
    this.starts.delete(note);
    if (this.polyphonic) instrument.triggerRelease(hzOf(note), end);
    else if (held.length === 0) instrument.triggerRelease(end);
    else if (note === newest) instrument.setNote?.(hzOf(held[held.length - 1]), at);
  }

  liftAll(): void {
    this.expressions.unsubscribe();
    if (!this.instrument.disposed) for (const note of [...this.held]) this.lift(note);
  }

  /** Notes that are dying away can only be cut off all together, so that waits until no key is down. */
  private cut(note: number, time: number): void {
    const { instrument, held } = this;
    if (this.silent || (held.length > 0 && !held.includes(note))) return;
    withShortReleases(instrument, () => {
      this.lift(note, time, 0);
      this.silent = held.length === 0;
      if (!this.silent) return;
      const end = this.next(ONE_LINE, time);
      instrument._$silence?.(end);
      if (this.polyphonic) instrument.releaseAll?.(end);
      else instrument.triggerRelease(end);
    });
  }

  private lineOf(note: number): number {
    return this.polyphonic ? note : ONE_LINE;
  }

  /** Along a line, times only go forward: Tone's sources refuse two starts at one time, and an end must follow its start. */
  private next(note: number, asked?: number): number {
    const { context, sampleTime } = this.instrument;
    const line = this.lineOf(note);
    const time = Math.max(momentOf(context, asked).time, (this.latest.get(line) ?? -Infinity) + sampleTime);
    this.latest.set(line, time);
    return time;
  }
}
