import type { AttackEvent, ChangeEvent, EndEvent, NoteMessage, Succession } from "@buttertone/core/synth";
import { Gain, type Unit } from "tone";
import { withTime } from "../../options/timed.js";
import { whenDue } from "../../signal/audio-timer.js";
import { replug } from "../../signal/plug.js";
import { NativeExpression } from "./native-expression.js";
import type { AnyVoice } from "../patches/voice-options.js";
import type { VoiceConnections } from "./backend.js";

const STEAL_SECONDS = 0.01;
/** A voice whose envelope is under this has nothing to say. */
const QUIET = 0.01;

/** A synth, behind the gain by which it is stolen. */
interface Slot {
  synth: AnyVoice;
  expression: NativeExpression;
  fader: Gain;
  /** Of its latest note. */
  id: number;
  start: number;
  velocity: number;
  released: number;
  /** The time from which it can take another note: Infinity while it has one. */
  free: number;
  stolen: boolean;
}

export interface PoolOptions {
  /** Makes a synth with the options that hold now. */
  create(onsilence: () => void): AnyVoice;
  maxPolyphony(): number;
  /** For how long a silent synth is kept for another note. With 0 each note gets a new one. */
  keepSeconds: number;
}

/** Plays each note on a synth of its own. */
export class SynthPool {
  private slots: Slot[] = [];
  /** The notes whose time has not come yet, each with the changes and ends that it has been given meanwhile. */
  private readonly coming = new Map<number, (ChangeEvent | EndEvent)[]>();

  constructor(
    private readonly connections: VoiceConnections,
    private readonly options: PoolOptions,
  ) {}

  get active(): number {
    return this.busy.length;
  }

  /** The synth of the latest note that still sounds. */
  get newest(): AnyVoice | undefined {
    return this.busy.sort((a, b) => a.start - b.start || a.id - b.id).at(-1)?.synth;
  }

  /** @param note - An attack's pitch as it was written, for a synth that cares. */
  play(event: NoteMessage, note?: Unit.Frequency): void {
    const { coming } = this;
    const { id } = event;
    if (event.kind === "attack") {
      const sequels: (ChangeEvent | EndEvent)[] = [];
      coming.set(id, sequels);
      this.at(event.time, () => {
        if (!coming.delete(id)) return;
        this.noteOn(event, note ?? event.frequency);
        for (const sequel of sequels) this.play(sequel);
      });
    } else if (coming.has(id)) {
      coming.get(id)?.push(event);
    } else if (this.busy.some((slot) => slot.id === id)) {
      this.at(event.time, () => (event.kind === "change" ? this.change(event) : this.end(event)));
    }
  }

  set(changes: object, time: number | undefined): void {
    for (const { synth } of this.slots) synth.set(withTime(changes, time) as never);
  }

  dispose(): void {
    this.coming.clear();
    for (const slot of this.slots) this.remove(slot);
  }

  private get busy(): Slot[] {
    return this.slots.filter(({ free }) => free === Infinity);
  }

  /** Tone's voices are told of a time only once its `now()` has reached it. */
  private at(time: number, action: () => void): void {
    whenDue(this.connections.context, time, action);
  }

  private noteOn(event: AttackEvent, note: Unit.Frequency): void {
    const { id, time: asked, frequency, velocity, duration, follows } = event;
    const { context } = this.connections;
    const before = follows && this.busy.find((slot) => slot.id === follows.id);
    if (before) return this.carryOn(before, event, follows, note);
    this.makeRoom(asked);
    const slot = this.spareAt(asked) ?? this.add();
    // Making a synth takes a moment, and the note is to be heard whole. Offline, the clock is only ever a block late.
    const time = context.isOffline ? asked : Math.max(asked, context.currentTime);
    // One that was stolen may still be sounding behind its fader.
    if (slot.stolen) slot.fader.gain.setValueAtTime(0, time).linearRampToValueAtTime(1, time + STEAL_SECONDS / 2);
    Object.assign(slot, { id, start: time, velocity, released: Infinity, free: Infinity, stolen: false });
    slot.expression.reset(time, false);
    this.trigger(slot, event, note, time, follows?.frequency ?? frequency);
    if (duration < Infinity) this.play({ kind: "release", id, time: time + duration });
  }

  /** Plays the next note of a monophonic line on the synth of the last. */
  private carryOn(slot: Slot, event: AttackEvent, { tied, glide }: Succession, note: Unit.Frequency): void {
    const { id, frequency, velocity } = event;
    const { expression, synth } = slot;
    const time = Math.max(event.time, slot.start + synth.context.sampleRate ** -1);
    Object.assign(slot, { id, released: Infinity, ...(!tied && { start: time, velocity }) });
    expression.reset(time, true);
    if (tied) expression.change({ frequency }, time, glide, false);
    else this.trigger(slot, event, note, time, expression.frequencyAt(time));
  }

  /** @param from - The pitch that it glides from, if it glides. */
  private trigger(
    { synth, expression }: Slot,
    event: AttackEvent,
    note: Unit.Frequency,
    time: number,
    from: number,
  ): void {
    const { frequency, velocity, follows } = event;
    synth.triggerAttack(note, time, velocity);
    expression.noteOn(frequency, time);
    if (!follows?.glide) return;
    expression.change({ frequency: from }, time, 0, false);
    expression.change({ frequency }, time, follows.glide, false);
  }

  private change({ id, time, values, seconds }: ChangeEvent): void {
    const slot = this.busy.find((each) => each.id === id);
    slot?.expression.change(values, Math.max(time, slot.start), seconds, time > slot.start);
  }

  /** Steals the least missed notes: those let go before those held, the quietest first, and then the oldest. */
  private makeRoom(time: number): void {
    const worth = ({ released, synth, velocity }: Slot) =>
      released <= time ? synth.getLevelAtTime(time) : 1e6 + velocity;
    const { busy } = this;
    const excess = busy.length + 1 - this.options.maxPolyphony();
    if (excess <= 0) return;
    for (const slot of busy.sort((a, b) => worth(a) - worth(b) || a.id - b.id).slice(0, excess)) this.steal(slot, time);
  }

  /** One that has fallen silent, or else one that was stolen, whichever has been free the longest. */
  private spareAt(time: number): Slot | undefined {
    const spare = this.slots.filter(({ free, start }) => this.options.keepSeconds > 0 && free <= time && start < time);
    return spare.sort((a, b) => Number(a.stolen) - Number(b.stolen) || a.free - b.free)[0];
  }

  private add(): Slot {
    const { context, detune, output } = this.connections;
    const synth = this.options.create(() => this.hearSilence(slot));
    const fader = new Gain({ context }).connect(output);
    replug(synth.detune, null, detune);
    const expression = new NativeExpression(synth);
    expression.amplifier.connect(fader);
    const slot: Slot = { synth, expression, fader, id: 0, start: 0, velocity: 0, released: 0, free: 0, stolen: false };
    this.slots.push(slot);
    return slot;
  }

  private end({ kind, id, time }: EndEvent): void {
    const slot = this.busy.find((each) => each.id === id);
    if (slot && kind === "drop") this.steal(slot, time);
    else if (slot) this.noteOff(slot, Math.max(time, slot.start));
  }

  private noteOff(slot: Slot, time: number): void {
    if (slot.released <= time) return;
    slot.released = time;
    slot.synth.triggerRelease(time);
  }

  private steal(slot: Slot, asked: number): void {
    const time = Math.max(asked, slot.start);
    // One that has not begun is never heard.
    slot.fader.gain
      .cancelScheduledValues(time)
      .setValueAtTime(time > slot.start ? 1 : 0, time)
      .linearRampToValueAtTime(0, time + STEAL_SECONDS);
    slot.stolen = true;
    this.noteOff(slot, time);
    this.setFree(slot, time + STEAL_SECONDS);
  }

  private hearSilence(slot: Slot): void {
    const { context } = this.connections;
    if (slot.free < Infinity || slot.synth.disposed) return;
    // The end of a stolen note may be told after the next one has been struck.
    const stale =
      context.currentTime < slot.start ||
      (slot.released === Infinity && slot.synth.getLevelAtTime(context.now()) > QUIET);
    if (!stale) this.setFree(slot, context.currentTime);
  }

  private setFree(slot: Slot, time: number): void {
    const { context } = this.connections;
    slot.free = time;
    // An offline render has not played it yet.
    if (context.isOffline) return;
    const wait = time - context.currentTime + this.options.keepSeconds + 0.1;
    context.setTimeout(() => slot.free === time && this.remove(slot), wait);
  }

  private remove(slot: Slot): void {
    if (slot.fader.disposed) return;
    this.slots = this.slots.filter((other) => other !== slot);
    replug(slot.synth.detune, this.connections.detune, null);
    slot.synth.dispose();
    slot.expression.dispose();
    slot.fader.dispose();
  }
}
