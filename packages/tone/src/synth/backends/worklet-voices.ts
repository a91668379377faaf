import type { NoteEvent } from "@buttertone/core/notes";
import type { Patch } from "@buttertone/core/patch";
import type { BaseContext, ToneAudioNode } from "tone";
import { drawResponse } from "../../response/sample.js";
import { whenDue } from "../../signal/audio-timer.js";
import { present } from "../../signal/environment.js";
import { LazySignal } from "../../signal/lazy-signal.js";
import { replug } from "../../signal/plug.js";
import { restingValue } from "../../signal/resting.js";
import { SettingsTimeline } from "../patches/settings-timeline.js";
import { simplified, withWrittenCurves } from "../patches/simplified.js";
import { withTypeOptions } from "../patches/source-options.js";
import { StringSettings } from "../patches/string-settings.js";
import { CUTOFF_MODULATION, KEPT_BY_NOTES } from "../patches/tone-voices.js";
import { checkChanges, type VoiceChanges, type VoiceKind } from "../patches/voice-options.js";
import { VoiceSettings, type Settings } from "../patches/voice-settings.js";
import type { NoteView, PlannedBackend, PolyBackend, VoiceConnections } from "./backend.js";
import { Engine } from "./engine.js";
import { firstFilterOf } from "./note-watcher.js";
import { PoolPlayer } from "./pool-player.js";
import { SynthPool } from "./synth-pool.js";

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
  readonly view: NoteView;
  private readonly cutoff: LazySignal<"cents">;
  private readonly engine: Engine;
  private readonly standIns: SynthPool;
  private readonly standInPlayer: PoolPlayer;
  private readonly settings: SettingsTimeline;
  private modulation: ToneAudioNode | null = null;

  constructor(
    private readonly connections: VoiceConnections,
    private readonly kind: VoiceKind,
    private readonly parts: Settings,
    modulation: ToneAudioNode | null | undefined,
  ) {
    const { context } = connections;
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
    this.settings = new SettingsTimeline(cutoffModulation, parts, (state, time) => this.engine.send(state, time));
    this.engine = new Engine(connections, this.settings, {
      stereo: false,
      standIn: (event) => this.standInPlayer.play(event),
      keptByNotes: KEPT_BY_NOTES,
      // Tone's PolySynth reads its options when a note is due, and its PluckSynth when it is asked for one.
      keepsNow: (time) => !!kind.plucked || time <= present(context, true),
    });
    this.engine.drive(CUTOFF_MODULATION, cutoffModulation.input, 0);
    this.engine.send(this.settings.state, 0);
    this.ready = this.engine.ready;
    this.view = this.engine.watcher;
    this.plugIn(modulation);
  }

  get maxPolyphony(): number {
    return this.settings.current.plain.maxPolyphony;
  }
  set maxPolyphony(maxPolyphony: number) {
    this.set({ maxPolyphony }, undefined);
  }

  play(event: NoteEvent): void {
    this.engine.play(event);
  }

  response(len: number): Float32Array | undefined {
    const { watcher } = this.engine;
    const filter = firstFilterOf(watcher.graph);
    return filter && drawResponse(watcher.designOf(filter), len, this.connections.context.sampleRate);
  }

  patch(): Patch {
    return withWrittenCurves(simplified(this.settings.state.patch), this.settings.current.get(0));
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
    this.plugIn(null);
    for (const part of [this.engine, this.standInPlayer, this.cutoff]) part.dispose();
    this.parts.dispose?.();
  }

  private plugIn(source: ToneAudioNode | null | undefined): void {
    if (source === undefined) return;
    replug(this.cutoff, this.modulation, source);
    this.modulation = source;
  }
}
