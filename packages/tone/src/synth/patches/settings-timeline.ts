import type { SetEvent, SynthConfig } from "@buttertone/core/synth";
import type { BaseContext } from "tone";
import { Timeline } from "../../options/timeline.js";
import { present } from "../../signal/environment.js";
import type { VoiceChanges } from "./voice-options.js";
import type { Settings } from "./voice-settings.js";

interface Snapshot {
  options: VoiceChanges;
  config: SynthConfig;
  /** Its `times`, as text. */
  times: string;
}

/** A worklet synth's settings over time. Tone's own parts hold only one state, so each is loaded into them when it is needed. */
export class SettingsTimeline {
  private readonly timeline: Timeline<Snapshot, VoiceChanges>;
  private loaded: Snapshot;

  constructor(
    private readonly owner: { readonly context: BaseContext; readonly disposed: boolean },
    private readonly settings: Settings,
    send: (event: SetEvent) => void,
  ) {
    this.loaded = this.snapshot();
    this.timeline = new Timeline(owner, this.loaded, {
      reduce: (before, changes) => {
        this.load(before).set(changes);
        return (this.loaded = this.snapshot());
      },
      play: (snapshot, time) => send(this.load(snapshot).update(time)),
    });
    send(settings.update(0));
  }

  /** Those that hold at Tone's `now()`. */
  get current(): Settings {
    return this.load(this.timeline.current);
  }

  /** Tone acts at once on a note that is not past its `now()`, so such a note gets every `set` that came before it. */
  configAt(time: number): SynthConfig {
    this.timeline.hasten(time);
    return this.timeline.at(time).config;
  }

  /** As in a Filter, a change of shape alone acts at once, and any other at Tone's `now()`. Throws if an option is bad. */
  set(changes: VoiceChanges, time: number | undefined): void {
    const { timeline } = this;
    const { state, commit } = timeline.prepare(changes, time);
    const moves = () => JSON.stringify(state.config) !== JSON.stringify(timeline.current.config);
    commit(time ?? present(this.owner.context, moves()));
  }

  /** Envelope times that are given in notation move with the tempo. */
  followTempo(): void {
    if (JSON.stringify(this.current.times()) !== this.loaded.times) this.set({}, present(this.owner.context, true));
  }

  private load(snapshot: Snapshot): Settings {
    if (snapshot !== this.loaded) this.settings.set(snapshot.options);
    this.loaded = snapshot;
    return this.settings;
  }

  private snapshot(): Snapshot {
    const { settings } = this;
    // The detune is the synth's own Signal. Here it only tells whether the oscillator was given it.
    return { options: settings.get(1), config: settings.config(), times: JSON.stringify(settings.times()) };
  }
}
