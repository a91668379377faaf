import { INSTANT_SECONDS, isMonophonic, isOverdue, NotePolicy, type NoteEvent } from "@buttertone/core/notes";
import type { BaseContext, Unit } from "tone";
import { present } from "../../signal/environment.js";
import type { AnyVoice } from "../patches/voice-options.js";
import type { NoteView, SoundingNote } from "./backend.js";
import type { PooledSynth, SynthPool, WrittenAttack } from "./synth-pool.js";

/**
 * Runs the note policy on the main thread, for a pool of Tone's synths. They are told of a time only once Tone's `now()`
 * has reached it. The policy must not get ahead of the Transport either, or it would release a legato note before the
 * Transport has delivered the one that is tied to it.
 */
export class PoolPlayer implements NoteView {
  private readonly policy: NotePolicy<PooledSynth, WrittenAttack>;
  /** The time up to which the policy may run. */
  private due = -Infinity;
  /** Whether its last note was a legato one, with the Transport running. */
  private followsTransport = false;
  private ticking = false;
  private flushQueued = false;
  private disposed = false;

  constructor(
    private readonly context: BaseContext,
    private readonly pool: SynthPool,
    private readonly polyphony: () => number,
  ) {
    this.policy = new NotePolicy(pool);
  }

  get active(): number {
    this.catchUp();
    return this.policy.notes.length;
  }

  get notes(): SoundingNote[] {
    const now = present(this.context, false);
    this.catchUp();
    return this.policy.notes.flatMap(({ attack: { id, velocity }, controls, voice }) => {
      if (!voice || (voice.start > now && !isMonophonic(voice.note))) return [];
      const frequency = voice.expression.frequencyAt(now) * 2 ** ((controls.detune?.at(now) ?? 0) / 1200);
      const level = Math.abs(voice.accent * voice.synth.getLevelAtTime(now));
      return { id, frequency, velocity, level, cutoff: undefined, released: voice.released <= now };
    });
  }

  /** The synth of the latest note that still sounds. */
  get newestSynth(): AnyVoice | undefined {
    this.catchUp();
    return this.policy.notes.at(-1)?.voice?.synth;
  }

  /** @param written - An attack's pitch as it was written, for a synth that cares. */
  play(event: NoteEvent, written?: Unit.Frequency): void {
    this.policy.schedule(event.kind === "attack" ? { ...event, written } : event);
    this.startTicking();
    if (event.kind === "attack") this.followsTransport = !!event.tick;
    const now = present(this.context, true);
    if (event.time > now) return;
    this.due = Math.max(this.due, this.followsTransport ? event.time : now);
    // As in Tone, a note starts within its call. Other events wait for the calls that come with them.
    if (event.kind === "attack" && !isMonophonic(event) && !isOverdue(event)) return this.catchUp();
    if (this.flushQueued) return;
    this.flushQueued = true;
    queueMicrotask(() => {
      this.flushQueued = false;
      this.catchUp();
    });
  }

  /** Plays what is due, and what comes before a time that Tone's `now()` has reached. To be called before a `set`. */
  catchUp(before = -Infinity): void {
    const { context, policy } = this;
    if (this.disposed) return;
    this.due = Math.max(this.due, Math.min(before, present(context, true)) - 2 * INSTANT_SECONDS);
    policy.polyphony = this.polyphony();
    policy.run(this.due + INSTANT_SECONDS, context.isOffline ? -Infinity : context.currentTime);
  }

  dispose(): void {
    this.disposed = true;
    this.context.off("tick", this.tick);
    this.pool.dispose();
  }

  /** The clock holds it only while it has something to play, so that a synth that is dropped can be collected. */
  private startTicking(): void {
    if (this.ticking || this.disposed) return;
    this.ticking = true;
    // The Transport starts to listen when it is made, and must hear each tick first.
    void this.context.transport;
    this.context.on("tick", this.tick);
    this.readNextTick();
  }

  /** A live clock moves on during a tick. Timeouts run before the Transport, so they see a time that it will reach. */
  private readNextTick(): void {
    const { context } = this;
    if (!context.isOffline) context.setTimeout(() => (this.due = Math.max(this.due, context.now())), 0);
  }

  private readonly tick = (): void => {
    const { context, policy } = this;
    if (context.isOffline) this.due = Math.max(this.due, context.now());
    this.readNextTick();
    this.catchUp();
    if (policy.next < Infinity || policy.notes.some(({ held }) => !held)) return;
    this.ticking = false;
    context.off("tick", this.tick);
  };
}
