import { checkChoice, checkNumber, checkOptions, refuse } from "@buttertone/core/check";
import { finalize, takeUntil, type ObservableInput, type Subscription } from "rxjs";
import { ToneAudioNode } from "tone";
import { disposalOf } from "./disposal.js";
import { HandledNotes, type Polyphonic } from "./handled-notes.js";
import { HeldNotes, type Instrument } from "./held-notes.js";
import type { ExpressiveNoteEvent } from "./midi-keys.js";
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

/**
 * Plays a stream of notes, in the order given, on any Tone instrument or ours, without the delay of Tone's `lookAhead`.
 * On our PolySynth or ModularSynth, each note follows its own `expression`, and equal pitches on two channels are two notes. Its notes
 * are released when it is unsubscribed, or when the stream ends or fails. Each is held for at least 30 ms, so that one of no length is a hit.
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
  const held = new HeldNotes(synth as Instrument, onError);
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
      else held.press(event, velocity);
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
