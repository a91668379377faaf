import type { NoteEvent } from "@buttertone/core/notes";
import { SYNTH_DETUNE } from "@buttertone/core/patch";
import {
  createSynthHost,
  type ControlSource,
  type DrivePath,
  type SynthHost,
  type SynthHostOptions,
} from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { environmentOf, holdClock } from "../../signal/environment.js";
import { onTickWeakly } from "../../signal/weak-tick.js";
import type { VoiceState } from "../patches/voice-state.js";
import type { VoiceConnections } from "./backend.js";
import { NoteWatcher } from "./note-watcher.js";

/** Where the engine's states come from: a patch, or the options of one of Tone's voices. */
export interface StateSource {
  /** At Tone's `now()`. */
  readonly state: VoiceState;
  /** For a note. Tone acts at once on one that is not past its `now()`, so that gets every `set` that came before it. */
  stateAt(time: number): VoiceState;
  /** Reads again what was written in terms of the tempo. */
  followTempo(): void;
}

export interface EngineOptions extends Omit<SynthHostOptions, "output"> {
  /** The paths of the values that each note keeps as they were at its start. */
  keptByNotes?: readonly string[];
  /** Whether a note takes those now, and not from the state at its time. */
  keepsNow?(time: number): boolean;
}

/** Our voice engine, as the main thread sees it. It plays both ModularSynth and PolySynth. */
export class Engine {
  readonly ready: Promise<void>;
  readonly watcher: NoteWatcher;
  private readonly host: SynthHost;
  private readonly controls = new Map<string, ControlSource>();
  /** That of the program which the audio thread was last sent. */
  private sentKey = "";
  private readonly followTempo = () => this.source.followTempo();
  private readonly stopFollowing: () => void;
  private readonly context: BaseContext;
  private isKept = false;
  /** While this listens to the clock, a synth that the program has dropped is not collected, and so follows the tempo. */
  private readonly keepWhileBusy = () => this.keep(this.watcher.isBusy);

  /** It must be sent a state before any note. */
  constructor(
    { context, detune, output }: VoiceConnections,
    private readonly source: StateSource,
    private readonly options: EngineOptions,
  ) {
    const { controls } = this;
    this.context = context;
    const { keptByNotes = [], stereo } = options;
    const standIn = options.standIn && ((event: NoteEvent) => this.playOnStandIn(event));
    this.host = createSynthHost(environmentOf(context), { output: output.input, stereo, standIn });
    this.ready = this.host.ready;
    holdClock(context, this.ready);
    this.watcher = new NoteWatcher(context, this.host, { current: () => source.state, controls, keptByNotes });
    this.stopFollowing = onTickWeakly(context, new WeakRef(this.followTempo));
    // An offline clock has yet to run through the whole piece, and a synth that was collected would miss its tempo.
    if (context.isOffline) environmentOf(context).beforeRendering(() => this);
    this.drive(SYNTH_DETUNE, detune.input, 0);
  }

  readonly drive: DrivePath = (path, control, from) => {
    const stop = this.host.drive(path, control, from);
    this.controls.set(path, control);
    return (until, done) => {
      this.controls.delete(path);
      stop(until, done);
    };
  };

  /** Has a state hold from a time on, in place of any that was sent for that time or later. */
  readonly send = (
    { program, values, polyphony, smoothing, seed, ringsOut, gathers }: VoiceState,
    time: number,
  ): void => {
    const changed = program.key === this.sentKey ? undefined : program;
    this.sentKey = program.key;
    this.host.send({ kind: "set", time, program: changed, values, polyphony, smoothing, seed, ringsOut, gathers });
  };

  play(event: NoteEvent): void {
    const { keptByNotes = [], keepsNow } = this.options;
    if (event.kind === "attack") this.followTempo();
    const state = this.source.stateAt(event.time);
    const kept = () => Object.fromEntries(keptByNotes.map((path) => [path, state.values[path]]));
    this.host.send(event.kind === "attack" && keepsNow?.(event.time) ? { ...event, values: kept() } : event);
    this.watcher.add(event, state);
    if (event.kind === "attack") this.keep(!this.context.isOffline);
  }

  dispose(): void {
    this.stopFollowing();
    this.keep(false);
    this.host.dispose();
  }

  private keep(isKept: boolean): void {
    if (isKept !== this.isKept) this.context[isKept ? "on" : "off"]("tick", this.keepWhileBusy);
    this.isKept = isKept;
  }

  private playOnStandIn(event: NoteEvent): void {
    const { watcher } = this;
    if (event.kind === "attack") watcher.lastOnStandIn = Math.max(watcher.lastOnStandIn, event.id);
    this.options.standIn?.(event);
  }
}
