import { refuse } from "@buttertone/core/check";
import type { NoteEvent } from "@buttertone/core/notes";
import { warnOnce } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { Timeline } from "../../options/timeline.js";
import { drawResponse, sampleResponse } from "../../response/sample.js";
import { whenDue } from "../../signal/audio-timer.js";
import { present } from "../../signal/environment.js";
import { numberOf } from "../patches/notation.js";
import { checkAmong } from "../patches/option-checks.js";
import { nextState, type PatchChange, type PatchState } from "../patches/patch-state.js";
import { checkPolyphony } from "../patches/voice-options.js";
import { copyOf, mapOptions, type WrittenPatch } from "../patches/written-patch.js";
import type { Backend, VoiceConnections } from "./backend.js";
import { Engine, type StateSource } from "./engine.js";
import { firstFilterOf, type NoteWatcher } from "./note-watcher.js";
import { PatchSignals } from "./patch-signals.js";

const reachesOutput = ({ cables }: WrittenPatch) => Object.keys(cables).some((name) => name.endsWith("-> output"));

/** The backend of a ModularSynth: its patch over time, and the Signals that move it. */
export class ModularVoices implements Backend, StateSource {
  readonly ready: Promise<void>;
  readonly view: NoteWatcher;
  readonly context: BaseContext;
  readonly signals: PatchSignals;
  disposed = false;
  private readonly timeline: Timeline<PatchState, PatchChange>;
  private readonly engine: Engine;

  constructor(connections: VoiceConnections, first: PatchState) {
    const context = (this.context = connections.context);
    const engine = (this.engine = new Engine(connections, this, { stereo: true }));
    this.timeline = new Timeline<PatchState, PatchChange>(this, first, {
      reduce: (before, change) => nextState(before, change, context, this.signals.paths),
      play: engine.send,
    });
    this.signals = new PatchSignals(context, this.timeline, engine.drive);
    this.ready = engine.ready;
    this.view = engine.watcher;
    engine.send(first, 0);
  }

  get state(): PatchState {
    return this.timeline.current;
  }

  get maxPolyphony(): number {
    return this.state.maxPolyphony;
  }
  set maxPolyphony(limit: number) {
    this.change({ edit: {}, maxPolyphony: checkPolyphony("maxPolyphony", limit, this.context) });
  }

  /** The patch as it was written, at Tone's `now()` or at a later time. */
  writtenAt(time = 0): WrittenPatch {
    return this.timeline.at(Math.max(time, present(this.context, true))).written;
  }

  stateAt(time: number): PatchState {
    this.timeline.hasten(time);
    return this.timeline.at(time);
  }

  play(event: NoteEvent): void {
    const { polyphony, maxPolyphony } = this.state;
    if (event.kind === "attack" && !reachesOutput(this.writtenAt(event.time)))
      warnOnce('a ModularSynth is silent, because no cable of its patch leads to "output".', "output");
    if (event.kind === "attack" && polyphony < maxPolyphony)
      warnOnce(`a ModularSynth's patch is so large that at most ${polyphony} of its notes sound at once.`, "voices");
    this.engine.play(event);
  }

  /** @param name - That of a filter module. Without it, it is the first that is heard, if there is one. */
  response(len: number, name: string | undefined): Float32Array {
    const { context, view } = this;
    const { graph } = view;
    const filters = [...graph.values()].filter(({ kind }) => kind === "filter").map((node) => node.name);
    if (name !== undefined && filters.length === 0) refuse("module", name, "a filter module, and the patch has none");
    const filter = name === undefined ? firstFilterOf(graph) : graph.get(checkAmong("module", name, filters));
    return filter
      ? drawResponse(view.designOf(filter), len, context.sampleRate)
      : sampleResponse(len, context.sampleRate, () => 1);
  }

  /** A copy of the patch, with the present value of each Signal. */
  get(): WrittenPatch {
    const written = this.writtenAt();
    const { controls, seed } = written;
    return {
      ...mapOptions(written, (value, _, path) => this.signals.peek(path)?._$written ?? copyOf(value)),
      ...(controls?.length && { controls: controls.map((control) => ({ ...control })) }),
      ...(seed !== undefined && { seed }),
    };
  }

  /** Throws, with nothing changed, if the patch would be bad. */
  change(change: PatchChange, time = present(this.context, true)): void {
    const { state, commit } = this.timeline.prepare(change, Math.max(time, present(this.context, true)));
    // A change that is timed within the look-ahead still comes after the calls before it, which may have added its module.
    this.timeline.hasten(time);
    commit(time);
    this.signals.write(change.replaces ? state.written : change.edit, time);
    whenDue(this.context, time, () => this.disposed || this.signals.follow(time, !!change.replaces));
  }

  dispose(): void {
    this.disposed = true;
    this.engine.dispose();
    this.signals.dispose();
  }

  followTempo(): void {
    const { context, timeline } = this;
    const now = present(context, true);
    const { onTempo } = timeline.current;
    if (onTempo.some(({ written, declared, number }) => numberOf(written, declared, context) !== number))
      timeline.add({ edit: {} }, now);
    this.signals.followTempo(now);
  }
}
