import { SYNTH_DETUNE } from "@buttertone/core/patch";
import type { NoteEvent } from "@buttertone/core/notes";
import { createSynthHost, type SynthHost } from "@buttertone/web-audio/main-thread";
import type { BaseContext, ToneAudioNode } from "tone";
import { drawResponse } from "../../response/sample.js";
import { whenDue } from "../../signal/audio-timer.js";
import { LazySignal } from "../../signal/lazy-signal.js";
import { environmentOf, holdClock, present } from "../../signal/environment.js";
import { replug } from "../../signal/plug.js";
import { restingValue } from "../../signal/resting.js";
import { onTickWeakly } from "../../signal/weak-tick.js";
import { NewestNote } from "./newest-note.js";
import { SettingsTimeline } from "../patches/settings-timeline.js";
import { withTypeOptions } from "../patches/source-options.js";
import { CUTOFF_MODULATION, KEPT_BY_NOTES, type EnvelopeSettings } from "../patches/tone-voices.js";
import { NoteCounter } from "./note-counter.js";
import { PoolPlayer } from "./pool-player.js";
import { checkChanges, type VoiceChanges, type VoiceKind } from "../patches/voice-options.js";
import { SynthPool } from "./synth-pool.js";
import { StringSettings } from "../patches/string-settings.js";
import { VoiceSettings, type Settings } from "../patches/voice-settings.js";
import type { PlannedBackend, PolyBackend, VoiceConnections } from "./backend.js";

export function planWorkletVoices(
  context: BaseContext,
  kind: VoiceKind,
  given: unknown,
  maxPolyphony: unknown,
): PlannedBackend {
  const changes = { ...checkChanges(kind, { maxPolyphony }, context), ...checkChanges(kind, given, context, true) };
  const settings = kind.plucked ? new StringSettings(context, changes) : new VoiceSettings(context, kind, changes);
  return {
    detune: changes.detune ?? 0,
    make: (connections) => new WorkletVoices(connections, kind, settings, changes.cutoffModulation),
  };
}

/** Voices that all run in one worklet. Synths of their class stand in while that loads, or where it cannot run. */
class WorkletVoices implements PolyBackend {
  readonly ready: Promise<void>;
  private readonly cutoff: LazySignal<"cents">;
  private readonly host: SynthHost;
  private readonly standIns: SynthPool;
  private readonly standInPlayer: PoolPlayer;
  private readonly counter: NoteCounter;
  private readonly newest = new NewestNote();
  private readonly settings: SettingsTimeline;
  private modulation: ToneAudioNode | null = null;
  private readonly followTempo = () => this.settings.followTempo();
  private readonly stopFollowing: () => void;

  constructor(
    private readonly connections: VoiceConnections,
    private readonly kind: VoiceKind,
    private readonly parts: Settings,
    modulation: ToneAudioNode | null | undefined,
  ) {
    const { context, detune, output } = connections;
    const cutoffModulation = (this.cutoff = new LazySignal(context, "cutoffModulation", "cents", 0));
    const create = (onsilence: () => void) => {
      const options = {
        ...this.settings.current.get(0),
        maxPolyphony: undefined,
        context,
        onsilence,
        ...(kind.filtered && { cutoffModulation }),
      };
      return new kind.Voice(options as never);
    };
    const polyphony = () => this.maxPolyphony;
    this.standIns = new SynthPool(connections, { create, keepSeconds: 0 });
    this.standInPlayer = new PoolPlayer(context, this.standIns, polyphony);
    this.counter = new NoteCounter(
      context,
      ({ frequency, time }) =>
        this.settings.current.lifetimeOf?.(frequency) ??
        (this.settings.stateAt(time).patch.envelope as EnvelopeSettings),
      polyphony,
    );
    this.host = createSynthHost(
      environmentOf(context),
      { [SYNTH_DETUNE]: detune.input, [CUTOFF_MODULATION]: cutoffModulation.input },
      output.input,
      (event) => this.standInPlayer.play(event),
    );
    this.ready = this.host.ready;
    holdClock(context, this.ready);
    this.settings = new SettingsTimeline(cutoffModulation, parts, this.host.send);
    this.stopFollowing = onTickWeakly(context, new WeakRef(this.followTempo));
    this.plugIn(modulation);
  }

  get maxPolyphony(): number {
    return this.settings.current.plain.maxPolyphony;
  }
  set maxPolyphony(maxPolyphony: number) {
    this.set({ maxPolyphony }, undefined);
  }

  get active(): number {
    return this.counter.active;
  }

  play(event: NoteEvent): void {
    const { context } = this.connections;
    if (event.kind === "attack") this.followTempo();
    const state = this.settings.stateAt(event.time);
    const kept = () => Object.fromEntries(KEPT_BY_NOTES.map((path) => [path, state.values[path]]));
    // Tone's PolySynth reads its options when a note is due, and its PluckSynth when it is asked for one.
    const readsNow = this.kind.plucked || event.time <= present(context, true);
    this.host.send(readsNow && event.kind === "attack" ? { ...event, values: kept() } : event);
    // An offline render has no present moment to draw.
    if (!context.isOffline) this.newest.add(event, state, context.currentTime);
    this.counter.add(event);
  }

  response(len: number): Float32Array | undefined {
    const { currentTime, sampleRate } = this.connections.context;
    const { height, cents } = this.newest.at(currentTime) ?? { height: 0, cents: 0 };
    const design = this.settings.current.designAt({ height, cents: cents + this.cutoff.input.liveValue });
    return design && drawResponse(design, len, sampleRate);
  }

  get(): object {
    return this.settings.current.get(restingValue(this.connections.detune));
  }

  set(options: unknown, time: number | undefined): number | undefined {
    const { cutoffModulation, detune, ...changes } = checkChanges(this.kind, options, this.connections.context);
    this.settings.set(changes, time);
    // Each of the stand-in's synths tells its own silence to the pool.
    const own = { ...withTypeOptions(changes, this.settings.current.get(0)), maxPolyphony: undefined };
    delete (own as VoiceChanges).onsilence;
    whenDue(this.connections.context, time, () => {
      this.standInPlayer.catchUp(time);
      this.standIns.set(own, time);
    });
    this.plugIn(cutoffModulation);
    return detune;
  }

  dispose(): void {
    this.stopFollowing();
    this.plugIn(null);
    for (const part of [this.host, this.standInPlayer, this.cutoff]) part.dispose();
    this.parts.dispose?.();
  }

  private plugIn(source: ToneAudioNode | null | undefined): void {
    if (source === undefined) return;
    replug(this.cutoff, this.modulation, source);
    this.modulation = source;
  }
}
