import type { BaseContext } from "tone";
import { Timeline } from "../../options/timeline.js";
import { whenDue } from "../../signal/audio-timer.js";
import { present } from "../../signal/environment.js";
import { onTickWeakly } from "../../signal/weak-tick.js";
import { numberOf } from "../patches/notation.js";
import { nextState, type PatchChange, type PatchState } from "../patches/patch-state.js";
import { checkPolyphony } from "../patches/voice-options.js";
import { copyOf, mapOptions, type WrittenPatch } from "../patches/written-patch.js";
import type { Backend, VoiceConnections } from "./backend.js";
import { PatchSignals } from "./patch-signals.js";

/** The backend of a ModularSynth: its patch over time, and the Signals that move it. */
export class ModularVoices implements Backend {
  readonly ready = Promise.resolve();
  readonly active = 0;
  readonly context: BaseContext;
  readonly signals: PatchSignals;
  disposed = false;
  private readonly timeline: Timeline<PatchState, PatchChange>;
  private readonly stopFollowing: () => void;

  constructor({ context }: VoiceConnections, first: PatchState) {
    this.context = context;
    this.timeline = new Timeline(this, first, {
      reduce: (before, change) => nextState(before, change, context),
      play: () => undefined,
    });
    this.signals = new PatchSignals(context, this.timeline, () => (_, done) => done());
    this.stopFollowing = onTickWeakly(context, new WeakRef(this.followTempo));
  }

  get maxPolyphony(): number {
    return this.timeline.current.polyphony;
  }
  set maxPolyphony(limit: number) {
    this.change({ edit: {}, polyphony: checkPolyphony("maxPolyphony", limit, this.context) });
  }

  /** The patch as it was written, at Tone's `now()` or at a later time. */
  writtenAt(time = 0): WrittenPatch {
    return this.timeline.at(Math.max(time, present(this.context, true))).written;
  }

  play(): void {
    this.followTempo();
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
    whenDue(this.context, time, () => this.disposed || this.signals.prune(time));
  }

  dispose(): void {
    this.disposed = true;
    this.stopFollowing();
    this.signals.dispose();
  }

  private readonly followTempo = (): void => {
    const { context, timeline } = this;
    const now = present(context, true);
    const { onTempo } = timeline.current;
    if (onTempo.some(({ written, declared, number }) => numberOf(written, declared, context) !== number))
      timeline.add({ edit: {} }, now);
    this.signals.followTempo(now);
  };
}
