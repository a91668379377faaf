import type { AttackEvent, EndEvent, SynthEvent } from "@buttertone/core/synth";
import { Synth, type BaseContext, type InputNode, type ToneAudioNode } from "tone";
import { withTime } from "../options/timed.js";
import type { Control } from "../signal/control.js";
import { replug } from "../signal/plug.js";
import { MonoSynth } from "./mono-synth.js";

interface Note {
  id: number;
  start: number;
  released: number;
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
  /** The notes whose time has not come yet, each with the ends that it has been given meanwhile. */
  private readonly coming = new Map<number, EndEvent[]>();

  constructor(private readonly setup: StandInOptions) {}

  play(event: SynthEvent): void {
    if (event.kind === "set") return;
    const { coming } = this;
    const { id } = event;
    if (event.kind === "attack") {
      const ends: EndEvent[] = [];
      coming.set(id, ends);
      this.at(event.time, () => {
        if (!coming.delete(id)) return;
        this.strike(event);
        for (const end of ends) this.play(end);
      });
    } else if (coming.has(id)) {
      coming.get(id)?.push(event);
    } else if (this.notes.some((note) => note.id === id)) {
      this.at(event.time, () => this.release(event));
    }
  }

  set(changes: object, time: number | undefined): void {
    for (const { synth } of this.notes) synth.set(withTime(changes, time));
  }

  dispose(): void {
    this.coming.clear();
    for (const note of this.notes) this.remove(note);
  }

  /** Tone's voices are told of a time only once its `now()` has reached it. */
  private at(time: number, action: () => void): void {
    const { context } = this.setup;
    if (time <= context.now()) action();
    else context.setTimeout(action, time - context.now());
  }

  private strike({ id, time: asked, frequency, velocity, duration }: AttackEvent): void {
    const { context, filtered, detune, cutoffModulation, output } = this.setup;
    const { maxPolyphony, ...options } = this.setup.options();
    const sounding = this.notes.filter(({ ends }) => ends > asked);
    if (sounding.length >= Number(maxPolyphony)) {
      this.steal(sounding.find(({ released }) => released <= asked) ?? sounding[0], asked);
    }
    const synth = filtered
      ? new MonoSynth({ ...options, context, cutoffModulation })
      : new Synth({ ...options, context });
    replug(synth.detune, null, detune);
    synth.connect(output);
    // Making a synth takes a moment, and the note is to be heard whole. Offline, the clock is only ever a block late.
    const time = context.isOffline ? asked : Math.max(asked, context.currentTime);
    synth.triggerAttack(frequency, time, velocity);
    const note = { id, start: time, released: Infinity, ends: Infinity, synth };
    this.notes.push(note);
    if (duration < Infinity) this.play({ kind: "release", id, time: time + duration });
  }

  private release({ kind, id, time }: EndEvent): void {
    const note = this.notes.find((each) => each.id === id);
    if (note) this[kind === "drop" ? "steal" : "letGo"](note, Math.max(time, note.start));
  }

  private steal(note: Note, time: number): void {
    note.synth.volume.linearRampTo(-Infinity, 0.01, time);
    this.letGo(note, time);
    note.ends = time;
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
