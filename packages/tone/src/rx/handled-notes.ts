import { HIT_SECONDS } from "@buttertone/core/notes";
import { Subscription } from "rxjs";
import { mtof, type ToneAudioNode, type Unit } from "tone";
import type { NoteHandle } from "../synth/notes/note-handle.js";
import type { ExpressiveNoteEvent, NoteExpression } from "./midi-keys.js";
import { momentOf } from "./ramps.js";
import { onCut } from "./silencing.js";

/** Our PolySynth or ModularSynth, which this entry point does not import. */
export interface Polyphonic extends ToneAudioNode {
  play(note: number, time: number, velocity: number): NoteHandle;
}

const keyOf = ({ channel, note }: ExpressiveNoteEvent) => `${channel} ${note}`;

/** A controller's pressure and timbre come in two forms: as they are for a patch, and as a volume and a cutoff for any other voice. */
function valuesFor(synth: Polyphonic, expression: NoteExpression): NoteExpression {
  const { pressure, timbre, ...values } = expression;
  if (!("cables" in synth)) return values;
  const volume = pressure === undefined ? values.volume : undefined;
  return { ...expression, volume, cutoff: timbre === undefined ? values.cutoff : undefined };
}

/** The notes that one stream holds through their handles, so that each can have its own expression. */
export class HandledNotes {
  /** By channel and pitch. Two devices can hold the same key, so each has a list, oldest first. */
  private readonly held = new Map<string, { handle: NoteHandle; start: number }[]>();
  private readonly expressions = new Subscription();

  constructor(
    private readonly synth: Polyphonic,
    private readonly onError: (error: unknown) => void,
  ) {}

  press(event: ExpressiveNoteEvent, velocity: number): void {
    const { synth, onError } = this;
    const start = momentOf(synth.context, event.time).time;
    const handle = synth.play(mtof(event.note as Unit.MidiNote), start, velocity);
    this.held.set(keyOf(event), [...(this.held.get(keyOf(event)) ?? []), { handle, start }]);
    let starting = true;
    const next = (expression: NoteExpression) => {
      try {
        const values = valuesFor(synth, expression);
        if (Object.keys(values).length > 0) handle.set(values, starting ? start : momentOf(synth.context).time);
      } catch (error) {
        onError(error);
      }
    };
    const cut = () => handle._silence(momentOf(synth.context).time);
    this.expressions.add(event.expression?.pipe(onCut(cut)).subscribe({ next, error: onError }));
    starting = false;
  }

  /** Tells whether it had the note. */
  lift(event: ExpressiveNoteEvent): boolean {
    return this.release(keyOf(event), event.time);
  }

  liftAll(): void {
    this.expressions.unsubscribe();
    for (const key of [...this.held.keys()]) while (this.release(key));
  }

  private release(key: string, time?: number): boolean {
    const { context } = this.synth;
    const [oldest, ...rest] = this.held.get(key) ?? [];
    if (rest.length > 0) this.held.set(key, rest);
    else this.held.delete(key);
    oldest?.handle.release(Math.max(momentOf(context, time).time, oldest.start + HIT_SECONDS));
    return !!oldest;
  }
}
