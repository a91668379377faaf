import { isMonophonic, type AttackEvent, type NoteControl, type Voices } from "@buttertone/core/notes";
import { Gain, type Unit } from "tone";
import { withTime } from "../../options/timed.js";
import { replug } from "../../signal/plug.js";
import type { AnyVoice } from "../patches/voice-options.js";
import type { VoiceConnections } from "./backend.js";
import { NativeExpression } from "./native-expression.js";

const STEAL_SECONDS = 0.01;
/** The time constant with which a tied note's level follows its velocity. It is 99% there in 10 ms. */
const ACCENT_SECONDS = 0.002;
/** A voice whose envelope is under this counts as silent. */
const QUIET = 0.01;

/** An attack with its pitch as it was written, for a synth that cares. */
export type WrittenAttack = AttackEvent & { written?: Unit.Frequency };

/** A synth, behind the gain by which it is accented and stolen. */
export interface PooledSynth {
  synth: AnyVoice;
  expression: NativeExpression;
  fader: Gain;
  /** The note that started its envelopes, and when. */
  note: WrittenAttack;
  start: number;
  /** How much later than asked that was, because the synth had to be made first. */
  delay: number;
  /** The earliest time at which it can be struck again: Tone's sources refuse two starts at one time. */
  ready: number;
  /** The velocity of the note that it plays now, over that of `note`. */
  accent: number;
  released: number;
  /** The time from which it can take another note: Infinity while it has one. */
  free: number;
  stolen: boolean;
}

export interface PoolOptions {
  /** Makes a synth with the options that hold now. */
  create(onsilence: () => void): AnyVoice;
  /** For how long a silent synth is kept for another note. With 0 each note gets a new one. */
  keepSeconds: number;
}

/** Voices that are each a synth of Tone's. */
export class SynthPool implements Voices<PooledSynth, WrittenAttack> {
  private slots: PooledSynth[] = [];

  constructor(
    private readonly connections: VoiceConnections,
    private readonly options: PoolOptions,
  ) {}

  start(note: WrittenAttack, asked: number): PooledSynth {
    const { context } = this.connections;
    const slot = this.spareAt(asked) ?? this.add(note);
    // Making a synth takes a moment, and the note is to be heard whole. Offline, the clock is only ever a block late.
    const time = context.isOffline ? asked : Math.max(asked, context.currentTime);
    // One that was stolen may still be sounding behind its fader.
    if (slot.stolen) slot.fader.gain.setValueAtTime(0, time).linearRampToValueAtTime(1, time + STEAL_SECONDS / 2);
    else if (slot.accent !== 1) slot.fader.gain.setValueAtTime(1, time);
    Object.assign(slot, { delay: time - asked, accent: 1, free: Infinity, stolen: false });
    slot.expression.reset(time);
    this.strike(slot, note, time);
    return slot;
  }

  /** An envelope keeps the level that it started with, so a tied note's velocity is made up by the fader. */
  carryOn(slot: PooledSynth, note: WrittenAttack, tied: boolean, asked: number): void {
    const { expression } = slot;
    const time = Math.max(asked, slot.ready);
    if (!tied || slot.note.velocity === 0) {
      const frequency = expression.frequencyAt(time);
      slot.delay = 0;
      this.strike(slot, note, time);
      expression.jump("frequency", frequency, false, time);
    }
    const accent = slot.note.velocity === 0 ? 1 : note.velocity / slot.note.velocity;
    if (accent !== slot.accent) slot.fader.gain.setTargetAtTime(accent, time, ACCENT_SECONDS);
    slot.accent = accent;
  }

  jump({ expression, start }: PooledSynth, control: NoteControl, value: number, smoothed: boolean, time: number): void {
    expression.jump(control, value, smoothed, Math.max(time, start));
  }

  ramp({ expression, start }: PooledSynth, control: NoteControl, value: number, seconds: number, time: number): void {
    expression.ramp(control, value, seconds, Math.max(time, start));
  }

  release(slot: PooledSynth, asked: number): void {
    const time = Math.max(asked + slot.delay, slot.start);
    if (slot.released <= time) return;
    slot.released = time;
    slot.synth.triggerRelease(time);
  }

  levelOf({ synth, note, start, accent }: PooledSynth, time: number): number {
    const level = synth.getLevelAtTime(time);
    const rises = time <= start || synth.getLevelAtTime(time + 0.001) > level;
    return Math.abs(accent * (rises ? note.velocity : level));
  }

  /** A synth tells of its silence only once that has been played. A line must know ahead, for the pitch that it ended on. */
  isOver({ synth, note, free, released }: PooledSynth, time: number): boolean {
    return free < Infinity || (isMonophonic(note) && released < time && synth.getLevelAtTime(time) === 0);
  }

  steal(slot: PooledSynth, asked: number): void {
    const time = Math.max(asked, slot.start);
    const { gain } = slot.fader;
    // One that has not begun is never heard.
    const from = time > slot.start ? gain.getValueAtTime(time) : 0;
    gain
      .cancelScheduledValues(time)
      .setValueAtTime(from, time)
      .linearRampToValueAtTime(0, time + STEAL_SECONDS);
    slot.stolen = true;
    this.release(slot, time - slot.delay);
    this.setFree(slot, time + STEAL_SECONDS);
  }

  stop(slot: PooledSynth, time: number): void {
    if (!this.isOver(slot, time)) this.steal(slot, time);
  }

  set(changes: object, time: number | undefined): void {
    for (const { synth } of this.slots) synth.set(withTime(changes, time) as never);
  }

  dispose(): void {
    for (const slot of this.slots) this.remove(slot);
  }

  private strike(slot: PooledSynth, note: WrittenAttack, time: number): void {
    const { currentTime, sampleRate } = this.connections.context;
    Object.assign(slot, { note, start: time, ready: Math.max(time, currentTime) + 1 / sampleRate, released: Infinity });
    slot.synth.triggerAttack(note.written ?? note.frequency, time, note.velocity);
    slot.expression.noteOn(note.frequency, time);
  }

  /** One that has fallen silent, or else one that was stolen, whichever has been free the longest. */
  private spareAt(time: number): PooledSynth | undefined {
    const spare = this.slots.filter(({ free, start }) => this.options.keepSeconds > 0 && free <= time && start < time);
    return spare.sort((a, b) => Number(a.stolen) - Number(b.stolen) || a.free - b.free)[0];
  }

  private add(note: WrittenAttack): PooledSynth {
    const { context, detune, output } = this.connections;
    const synth = this.options.create(() => this.hearSilence(slot));
    const fader = new Gain({ context }).connect(output);
    replug(synth.detune, null, detune);
    const expression = new NativeExpression(synth);
    expression.amplifier.connect(fader);
    const slot: PooledSynth = {
      synth,
      expression,
      fader,
      note,
      start: 0,
      delay: 0,
      ready: 0,
      accent: 1,
      released: 0,
      free: 0,
      stolen: false,
    };
    this.slots.push(slot);
    return slot;
  }

  private hearSilence(slot: PooledSynth): void {
    const { context } = this.connections;
    if (slot.free < Infinity || slot.synth.disposed) return;
    // The end of a stolen note may be told after the next one has been struck.
    const stale =
      context.currentTime < slot.start ||
      (slot.released === Infinity && slot.synth.getLevelAtTime(context.now()) > QUIET);
    if (!stale) this.setFree(slot, context.currentTime);
  }

  private setFree(slot: PooledSynth, time: number): void {
    const { context } = this.connections;
    slot.free = time;
    // An offline render has not played it yet.
    if (context.isOffline) return;
    const wait = time - context.currentTime + this.options.keepSeconds + 0.1;
    context.setTimeout(() => slot.free === time && this.remove(slot), wait);
  }

  private remove(slot: PooledSynth): void {
    if (slot.fader.disposed) return;
    this.slots = this.slots.filter((other) => other !== slot);
    replug(slot.synth.detune, this.connections.detune, null);
    slot.synth.dispose();
    slot.expression.dispose();
    slot.fader.dispose();
  }
}
