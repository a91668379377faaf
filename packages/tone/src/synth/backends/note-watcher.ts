import { design, type Design } from "@buttertone/core";
import { clamp } from "@buttertone/core/check";
import type { NoteEvent } from "@buttertone/core/notes";
import { graphOf, upstreamOf, type Graph, type Patch, type PatchNode } from "@buttertone/core/patch";
import { CEILING } from "@buttertone/core/process";
import {
  chainOf,
  configOf,
  designOf,
  type ControlSource,
  type Shape,
  type SynthHost,
  type SynthReading,
} from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { present } from "../../signal/environment.js";
import { whileAsked } from "../../signal/while-asked.js";
import { AT_REST, NoteModel, type NoteMoment } from "../patches/note-model.js";
import type { VoiceState } from "../patches/voice-state.js";
import type { NoteView, SoundingNote } from "./backend.js";
import { NoteCounter, type SilentVoice } from "./note-counter.js";

/** A reading that is older than this is from a processor that the browser no longer runs. */
const STALE_SECONDS = 0.25;

export interface Watched {
  /** The state at Tone's `now()`. */
  current(): VoiceState;
  /** The controls that have taken the place of a value, by its path. */
  controls: ReadonlyMap<string, ControlSource>;
  keptByNotes: readonly string[];
}

/** The first filter that is heard, or else the first string. */
export function firstFilterOf(graph: Graph): PatchNode | undefined {
  const heard = upstreamOf(graph, ["output", "envelope"]);
  const firstOf = (kind: string) => [...graph.values()].find((node) => node.kind === kind && heard.has(node.name));
  return firstOf("filter") ?? firstOf("string");
}

/**
 * Tells what the engine's notes are doing. The audio thread reports on them only while they are asked for. Until its
 * first reading has come, and where none can, the answer is worked out from the notes and the patch.
 */
export class NoteWatcher implements NoteView {
  /** The highest id of a note that a stand-in has played, of which the audio thread knows nothing. */
  lastOnStandIn = -Infinity;
  private readonly counter: NoteCounter;
  private readonly read: () => SynthReading | undefined;
  private known: { patch: Patch; graph: Graph } | undefined;

  constructor(
    private readonly context: BaseContext,
    host: Pick<SynthHost, "watch">,
    private readonly watched: Watched,
  ) {
    this.counter = new NoteCounter(context, () => watched.current().polyphony);
    this.read = whileAsked(context, (listener) => {
      host.watch(listener);
      return () => host.watch(undefined);
    });
  }

  get active(): number {
    return this.counter.voicesAt(this.context.now()).length;
  }

  /** Whether any note is sounding, or is yet to start. */
  get isBusy(): boolean {
    return this.counter.voicesAt(this.now).length > 0 || this.counter.hasMoreToPlay;
  }

  get notes(): SoundingNote[] {
    const { reading, now } = this;
    if (reading) return reading.notes;
    const filter = firstFilterOf(this.graph);
    return this.counter.voicesAt(now).map((voice) => {
      const { id, velocity } = voice.note;
      const model = this.modelOf(voice, now);
      const cutoff = filter && this.stateOf(voice) === this.watched.current() ? model.cutoffOf(filter) : undefined;
      const { frequency, level } = model;
      return { id, frequency, velocity, level, cutoff, released: voice.gate.released <= now };
    });
  }

  get newest(): Record<string, number> | undefined {
    const { reading, now } = this;
    if (reading) return reading.notes.length > 0 ? reading.newest : undefined;
    const voice = this.counter.voicesAt(now).at(-1);
    return voice && this.modelOf(voice, now).values();
  }

  /** That of the present patch. */
  get graph(): Graph {
    return this.graphOf(this.watched.current());
  }

  /** @param state - The one that holds at the event's time. */
  add(event: NoteEvent, state: VoiceState): void {
    if (event.kind !== "attack") return this.counter.add(event);
    const { velocity, frequency } = event;
    const moment: NoteMoment = { ...AT_REST, velocity, control: (name) => (name === "frequency" ? frequency : 0) };
    this.counter.add({ ...event, state, lifetime: this.modelIn(state, state, moment).lifetime() });
  }

  /** A filter, or a string's `dampening`, as the newest note has it. While none sounds, it is that of a C4 at rest. */
  designOf(node: PatchNode): Design {
    const { sampleRate } = this.context;
    const { reading, now } = this;
    const current = this.watched.current();
    const voice = this.counter.voicesAt(now).at(-1);
    const modelAt = (time: number) => this.modelIn(current, voice?.note.state ?? current, voice?.at(time) ?? AT_REST);
    const model = modelAt(now);
    const heard = reading && reading.notes.at(-1)?.id === voice?.note.id ? reading.newest : {};
    let cutoff = model.cutoffOf(node);
    // A reading is up to a frame old, so it is moved on by as much as the envelopes have moved since.
    const read = heard[`${node.path}.cutoff`];
    if (reading && read) cutoff = read * (cutoff / modelAt(reading.time).cutoffOf(node) || 1);
    if (node.kind === "string")
      return design({ order: 1, frequency: clamp(cutoff, { min: 1, max: CEILING * sampleRate }), sampleRate });
    const shape = node.options as object as Shape;
    const config = configOf(shape, sampleRate);
    const rest = ["Q", "gain", "drive", "morph"].map(
      (name) => heard[`${node.path}.${name}`] ?? model.parameter(node, name),
    );
    return designOf(config, chainOf([config], shape.oversample, sampleRate).factor, [cutoff, 0, ...rest], sampleRate);
  }

  private get now(): number {
    return present(this.context, false);
  }

  private get reading(): SynthReading | undefined {
    const reading = this.read();
    if (!reading || reading.time < this.now - STALE_SECONDS) return undefined;
    return this.counter.voicesAt(this.now).some(({ note }) => note.id <= this.lastOnStandIn) ? undefined : reading;
  }

  private graphOf({ patch }: VoiceState): Graph {
    if (this.known?.patch !== patch) this.known = { patch, graph: graphOf(patch) };
    return this.known.graph;
  }

  /** A note rings out on the patch that it was struck on. */
  private stateOf({ note: { state } }: SilentVoice): VoiceState {
    const current = this.watched.current();
    return state.generation === current.generation ? current : state;
  }

  private modelOf(voice: SilentVoice, time: number): NoteModel {
    return this.modelIn(this.stateOf(voice), voice.note.state, voice.at(time));
  }

  private modelIn(state: VoiceState, struck: VoiceState, moment: NoteMoment): NoteModel {
    const { controls, keptByNotes } = this.watched;
    const valueOf = (path: string) =>
      controls.get(path)?.liveValue ?? (struck !== state && keptByNotes.includes(path) ? struck : state).values[path];
    return new NoteModel(this.graphOf(state), valueOf, moment);
  }
}
