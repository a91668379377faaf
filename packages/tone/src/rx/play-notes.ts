import { checkChoice, checkNumber, checkOptions, refuse } from "@buttertone/core/check";
import { finalize, takeUntil, type ObservableInput, type Subscription } from "rxjs";
import { mtof, NoiseSynth, ToneAudioNode, type Unit } from "tone";
import { disposalOf } from "./disposal.js";
import { HandledNotes, type Polyphonic } from "./handled-notes.js";
import type { ExpressiveNoteEvent } from "./midi-keys.js";
import { momentOf } from "./ramps.js";
import { reportUnhandled, streamOf } from "./stream.js";

/** Any of Tone's instruments, or ours. */
export interface Playable extends ToneAudioNode {
  triggerAttack(...args: never[]): unknown;
  triggerRelease(...args: never[]): unknown;
}

/** The options of {@link playNotes}. */
export interface PlayNotesOptions {
  /**
   * Is called with an error from the stream, or for an invalid note. Without it, rxjs reports the error as unhandled.
   */
  onError?: (error: unknown) => void;
}

/** Tone's instruments differ in which arguments they take. */
interface Instrument extends ToneAudioNode {
  triggerAttack(...args: number[]): unknown;
  triggerRelease(...args: number[]): unknown;
  setNote?(hz: number, time: number): unknown;
}

const ONE_LINE = -1;

const hzOf = (note: number) => mtof(note as Unit.MidiNote);

/** The notes that one stream holds on an instrument. */
class HeldNotes {
  /** Oldest first. A pitch is here once for each key that holds it. */
  private held: number[] = [];
  /** The latest time on each line of notes: one for each pitch that is held, or one for a monophonic instrument. */
  private readonly latest = new Map<number, number>();
  private readonly polyphonic: boolean;

  constructor(private readonly instrument: Instrument) {
    this.polyphonic = "releaseAll" in instrument;
  }

  press(note: number, velocity: number, time?: number): void {
    const { instrument } = this;
    if (this.polyphonic && this.held.includes(note)) instrument.triggerRelease(hzOf(note), this.next(note, time));
    const pitch = instrument instanceof NoiseSynth ? [] : [hzOf(note)];
    const at = this.next(note, time);
    try {
      instrument.triggerAttack(...pitch, at, velocity);
    } catch (error) {
      // Tone's sources cannot start before a start that they already have, and a sequence schedules up to `now()`.
      if (this.polyphonic || at > instrument.now()) throw error;
      instrument.triggerAttack(...pitch, this.next(note, instrument.now() + instrument.sampleTime), velocity);
    }
    this.held.push(note);
  }

  /** A monophonic instrument goes back to the newest key that is still down. */
  lift(note: number, time?: number): void {
    const { instrument, held } = this;
    if (!held.includes(note)) return;
    const [newest, at] = [held.at(-1), this.next(note, time)];
    held.splice(held.indexOf(note), 1);
    if (held.includes(note)) return;
    this.latest.delete(note);
    if (this.polyphonic) instrument.triggerRelease(hzOf(note), at);
    else if (held.length === 0) instrument.triggerRelease(at);
    else if (note === newest) instrument.setNote?.(hzOf(held[held.length - 1]), at);
  }

  liftAll(): void {
    if (!this.instrument.disposed) for (const note of [...this.held]) this.lift(note);
  }

  /** Along a line, times only go forward: Tone's sources refuse two starts at one time, and an end must follow its start. */
  private next(note: number, asked?: number): number {
    const { context, sampleTime } = this.instrument;
    const line = this.polyphonic ? note : ONE_LINE;
    const time = Math.max(momentOf(context, asked).time, (this.latest.get(line) ?? -Infinity) + sampleTime);
    this.latest.set(line, time);
    return time;
  }
}

/**
 * Plays a stream of notes, in the order given, on any Tone instrument or ours, without the delay of Tone's `lookAhead`.
 * On our PolySynth, each note follows its own `expression`, and equal pitches on two channels are two notes. Its notes
 * are released when it is unsubscribed, or when the stream ends or fails.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { PolySynth } from "buttertone";
 * import { playNotes } from "buttertone/rx";
 * import { map, timer } from "rxjs";
 *
 * const notes = timer(0, 200).pipe(map((i) => ({ on: i % 2 === 0, note: 60 + ((i >> 1) % 12), velocity: 0.8 })));
 * playNotes(new PolySynth(Tone.MonoSynth).toDestination(), notes); // or fromMidiNotes(access)
 * ```
 */
export function playNotes(
  synth: Playable,
  notes: ObservableInput<ExpressiveNoteEvent>,
  options: PlayNotesOptions = {},
): Subscription {
  const { onError = reportUnhandled } = checkOptions(options, ["onError"]);
  if (typeof onError !== "function") refuse("onError", onError, "a function");
  if (!(synth instanceof ToneAudioNode && typeof synth.triggerAttack === "function")) {
    refuse("synth", synth, "an instrument, such as a PolySynth");
  }
  const held = new HeldNotes(synth as Instrument);
  const handled =
    "releaseAll" in synth && "play" in synth ? new HandledNotes(synth as Playable & Polyphonic, onError) : undefined;
  const next = (event: ExpressiveNoteEvent) => {
    try {
      const { on, note, velocity = 1, time } = event;
      checkChoice("on", on, [true, false]);
      checkNumber("note", note, "a MIDI note number from 0 to 127", (x) => x >= 0 && x <= 127);
      checkNumber("velocity", velocity, "a number from 0 to 1", (x) => x >= 0 && x <= 1);
      if (time !== undefined) checkNumber("time", time, "an audio time in seconds", Number.isFinite);
      if (!on || velocity === 0) void (handled?.lift(event) || held.lift(note, time));
      else if (handled && (event.expression || event.channel)) handled.press(event, velocity);
      else held.press(note, velocity, time);
    } catch (error) {
      onError(error);
    }
  };
  return streamOf(notes, "notes")
    .pipe(
      takeUntil(disposalOf(synth)),
      finalize(() => [held, handled].forEach((each) => each?.liftAll())),
    )
    .subscribe({ next, error: onError });
}
