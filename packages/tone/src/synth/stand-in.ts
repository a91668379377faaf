import { releasedBy, type HeldNote, type SynthEvent } from "@buttertone/core/synth";
import { Synth, type BaseContext, type InputNode, type ToneAudioNode } from "tone";
import { withTime } from "../options/timed.js";
import type { Control } from "../signal/control.js";
import { replug } from "../signal/plug.js";
import { MonoSynth } from "./mono-synth.js";

interface Note extends HeldNote {
  synth: Synth | MonoSynth;
  /** Voices are stolen and reused by this: when the note has died away. */
  ends: number;
}

export interface StandInOptions {
  context: BaseContext;
  filtered: boolean;
  /** The voices' options as they are now. */
  options(): Record<string, unknown>;
  detune: Control<"cents">;
  cutoffModulation: ToneAudioNode;
  output: InputNode;
}

/** A PolySynth's notes, each on a synth of its own, while its worklet loads or where that cannot run. */
export class StandIn {
  private notes: Note[] = [];
  /** Notes whose time has not come yet. */
  private pending = 0;

  constructor(private readonly setup: StandInOptions) {}

  play(event: SynthEvent): void {
    const { context } = this.setup;
    if (event.kind === "set" || (event.kind === "release" && this.notes.length + this.pending === 0)) return;
    const wait = event.time - context.now();
    if (wait <= 0) return event.kind === "attack" ? this.strike(event) : this.release(event);
    this.pending++;
    context.setTimeout(() => {
      if (this.pending === 0) return;
      if (event.kind === "attack") this.strike(event);
      else this.release(event);
      this.pending--;
    }, wait);
  }

  set(changes: object, time: number | undefined): void {
    for (const { synth } of this.notes) synth.set(withTime(changes, time));
  }

  dispose(): void {
    this.pending = 0;
    for (const note of this.notes) this.remove(note);
  }

  private strike({ key, time: asked, frequency, velocity, duration }: SynthEvent & { kind: "attack" }): void {
    const { context, filtered, detune, cutoffModulation, output } = this.setup;
    const { maxPolyphony, ...options } = this.setup.options();
    const sounding = this.notes.filter(({ ends }) => ends > asked);
    if (sounding.length >= Number(maxPolyphony)) {
      const stolen = sounding.find(({ released }) => released <= asked) ?? sounding[0];
      stolen.synth.volume.linearRampTo(-Infinity, 0.01, asked);
      this.letGo(stolen, asked);
      stolen.ends = asked;
    }
    const synth = filtered
      ? new MonoSynth({ ...options, context, cutoffModulation })
      : new Synth({ ...options, context });
    replug(synth.detune, null, detune);
    synth.connect(output);
    // Making a synth takes a moment, and the note is to be heard whole. Offline, the clock is only ever a block late.
    const time = context.isOffline ? asked : Math.max(asked, context.currentTime);
    synth.triggerAttack(frequency, time, velocity);
    const note = { key, struck: asked, released: Infinity, ends: Infinity, synth };
    this.notes.push(note);
    if (duration < Infinity) this.letGo(note, time + duration);
  }

  private release(event: SynthEvent & { kind: "release" }): void {
    // A release may be given again, after later notes have been struck.
    releasedBy(
      event,
      this.notes.filter(({ struck }) => struck <= event.time),
      (note) => this.letGo(note, event.time),
    );
  }

  private letGo(note: Note, time: number): void {
    const { context } = this.setup;
    if (note.released <= time) return;
    note.synth.triggerRelease(time);
    note.released = time;
    note.ends = time + note.synth.toSeconds(note.synth.envelope.release);
    // An offline render has not played it yet.
    if (!context.isOffline) context.setTimeout(() => this.remove(note), note.ends - context.currentTime + 0.1);
  }

  private remove(note: Note): void {
    if (note.synth.disposed) return;
    this.notes = this.notes.filter((other) => other !== note);
    replug(note.synth.detune, this.setup.detune, null);
    note.synth.dispose();
  }
}
