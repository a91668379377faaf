import { valuesOf } from "@buttertone/core/patch";
import type { BaseContext } from "tone";
import { Timeline } from "../../options/timeline.js";
import { present } from "../../signal/environment.js";
import { programOf } from "./program.js";
import { isEqual, keepsProgram } from "./structure.js";
import { KEPT_BY_NOTES } from "./tone-voices.js";
import type { VoiceChanges } from "./voice-options.js";
import type { Settings } from "./voice-settings.js";
import type { VoiceState } from "./voice-state.js";

interface Snapshot extends VoiceState {
  options: VoiceChanges;
  /** Its `times`, at the tempo at which it was made. */
  times: number[];
}

/** All of a state that acts at Tone's `now()`, as text. */
function timedPartOf({ values, polyphony, smoothing, patch: { envelope, modules } }: VoiceState): string {
  const envelopes = Object.values(modules).filter(({ kind }) => kind === "envelope");
  return JSON.stringify([values, polyphony, smoothing, envelope, envelopes]);
}

/** A worklet synth's settings over time. Tone's own parts hold only one state, so each is loaded into them when it is needed. */
export class SettingsTimeline {
  private readonly timeline: Timeline<Snapshot, VoiceChanges>;
  private loaded: Snapshot;

  constructor(
    private readonly owner: { readonly context: BaseContext; readonly disposed: boolean },
    private readonly settings: Settings,
    play: (state: VoiceState, time: number) => void,
  ) {
    this.loaded = this.snapshot();
    this.timeline = new Timeline<Snapshot, VoiceChanges>(owner, this.loaded, {
      reduce: (before, changes) => {
        this.load(before).set(changes);
        return (this.loaded = this.snapshot(before));
      },
      play,
    });
  }

  /** Those that hold at Tone's `now()`. */
  get current(): Settings {
    return this.load(this.timeline.current);
  }

  get state(): VoiceState {
    return this.timeline.current;
  }

  stateAt(time: number): VoiceState {
    this.timeline.hasten(time);
    return this.timeline.at(time);
  }

  /** As in a Filter, a change of shape alone acts at once, and any other at Tone's `now()`. Throws if an option is bad. */
  set(changes: VoiceChanges, time: number | undefined): void {
    const { timeline } = this;
    const { state, commit } = timeline.prepare(changes, time);
    const moves = () => timedPartOf(state) !== timedPartOf(timeline.current);
    commit(time ?? present(this.owner.context, moves()));
  }

  /** Envelope times that are given in notation move with the tempo. */
  followTempo(): void {
    const { times } = this.timeline.current;
    if (times.length > 0 && !isEqual(this.current.times(), times)) this.set({}, present(this.owner.context, true));
  }

  private load(snapshot: Snapshot): Settings {
    if (snapshot !== this.loaded) this.settings.set(snapshot.options);
    this.loaded = snapshot;
    return this.settings;
  }

  private snapshot(before?: Snapshot): Snapshot {
    const { settings } = this;
    const patch = settings.patch();
    const values = valuesOf(patch);
    const keeps = before && keepsProgram(before, { patch, values });
    return {
      // The detune is the synth's own Signal. Here it only tells whether the oscillator was given it.
      options: settings.get(1),
      times: settings.times(),
      patch,
      program: keeps ? before.program : programOf(patch, this.owner.context.sampleRate, { keptByNotes: KEPT_BY_NOTES }),
      values,
      polyphony: settings.plain.maxPolyphony,
      smoothing: settings.smoothing,
    };
  }
}
