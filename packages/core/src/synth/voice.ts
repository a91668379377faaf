import { Expression, Slope } from "../constants.js";
import type { Arena } from "../process/arena.js";
import type { Pointer } from "../process/pointer.js";
import { FADE_SECONDS, ONSET_SECONDS } from "../process/limits.js";
import type { VoicePool } from "./voice-pool.js";
import type { AttackEvent, ChangeEvent, EnvelopeCurve, EnvelopeConfig, SynthConfig } from "./config.js";
import type { SynthDsp } from "../generated/exports.js";

const MIDDLE_C = 261.6255653005986;
const STEAL_SECONDS = 0.01;
/** With no portamento, a sounding voice takes this long to a new pitch, since a string that leapt there would click. */
const SHORTEST_GLIDE = 0.002;
/** A pitch is changed by a ratio, so none is quite 0. */
const LOWEST_HZ = 1e-6;
const PER_CENT = Math.LN2 / 1200;
const PER_DECIBEL = Math.LN10 / 20;

/** The first frame that is not before a time, as a Web Audio source starts. */
export function frameAt(time: number, sampleRate: number): number {
  return Math.ceil(time * sampleRate - 1e-5);
}

/** Stands in a voice that has not played yet. */
const NO_NOTE: AttackEvent = { kind: "attack", time: 0, id: -1, frequency: 0, velocity: 0, duration: 0 };

/** A Voice of dsp/voices/voice.ts. It plays one note after another, each in a pool. */
export class Voice {
  readonly pointer: Pointer<"Voice">;
  pool: VoicePool | undefined;
  note = NO_NOTE;
  /** The frame at which the note began. */
  start = 0;
  /** The frame at which it is let go, until it has been. */
  end = Infinity;
  released = false;
  /** Whether it is fading out, to make way for another note or for its own copy. */
  leaving = false;
  /** The frame from which it is no longer fading in. */
  settled = 0;
  /** The note that it began with, from which its pitch and cutoff are reckoned. */
  private first = NO_NOTE;
  private readonly dsp: SynthDsp;

  constructor(
    arena: Arena<SynthDsp>,
    private readonly sampleRate: number,
  ) {
    this.dsp = arena.kernel.dsp;
    this.pointer = arena.make((dsp) => dsp.createVoice());
  }

  /** To be followed by `noteOn` or `takeOver`. */
  join(pool: VoicePool, note: AttackEvent, start: number): void {
    this.pool = pool.hold();
    pool.size++;
    this.note = note;
    this.start = start;
    this.released = this.leaving = false;
    this.settled = 0;
  }

  /** A note that starts late is played whole. */
  noteOn(config: SynthConfig): void {
    const { dsp, pointer, pool, sampleRate, note } = this;
    if (!pool) return;
    const { time, frequency, velocity, duration, follows } = (this.first = note);
    this.end = frameAt(time + duration, sampleRate) + this.start - frameAt(time, sampleRate);
    const octaves =
      config.keyTracking * Math.log2(Math.max(frequency, 1) / MIDDLE_C) + config.velocityToCutoff * (velocity - 1);
    dsp.noteOn(pointer, Math.max(frequency, LOWEST_HZ) / sampleRate, 2 ** Math.min(octaves, 20), config.keyTracking);
    this.startEnvelopes(config, false);
    dsp.addVoice(pool.pointer, pointer);
    if (!follows || follows.glide === 0) return;
    this.express(Expression.Pitch, this.intervalTo(follows.frequency), 0, 0);
    this.express(Expression.Pitch, 0, follows.glide, 0);
  }

  /** Plays the next note of a monophonic line, which has no length. What the last note changed of its own is undone. */
  carryOn(note: AttackEvent, config: SynthConfig): void {
    const { pool } = this;
    if (!pool || !note.follows) return;
    this.note = note;
    this.released = false;
    this.end = Infinity;
    this.express(Expression.Pitch, this.intervalTo(note.frequency), Math.max(note.follows.glide, SHORTEST_GLIDE), 0);
    this.express(Expression.Detune, 0, 0, config.smoothing);
    this.express(Expression.Cutoff, this.accent(config), 0, config.smoothing);
    this.express(Expression.Volume, 0, 0, config.smoothing);
    if (note.follows.tied) return;
    this.startEnvelopes(config, true);
    this.dsp.retrigger(pool.pointer, this.pointer);
  }

  change({ values, seconds }: ChangeEvent, config: SynthConfig, frame: number): void {
    const { frequency, detune, cutoff, volume } = values;
    const smoothing = frame > this.start ? config.smoothing : 0;
    if (frequency !== undefined) this.express(Expression.Pitch, this.intervalTo(frequency), seconds, smoothing);
    if (detune !== undefined) this.express(Expression.Detune, PER_CENT * detune, seconds, smoothing);
    if (cutoff !== undefined)
      this.express(Expression.Cutoff, PER_CENT * cutoff + this.accent(config), seconds, smoothing);
    if (volume !== undefined) this.express(Expression.Volume, PER_DECIBEL * volume, seconds, smoothing);
  }

  /** Carries on the note of a voice of another pool, which fades out as this one fades in. */
  takeOver(original: Voice, frame: number): void {
    const { pool, sampleRate } = this;
    const from = original.pool;
    if (!pool || !from) return;
    const frames = Math.round(FADE_SECONDS * sampleRate);
    const onset = Math.round(ONSET_SECONDS * sampleRate);
    this.dsp.takeOver(
      pool.pointer,
      this.pointer,
      from.pointer,
      original.pointer,
      pool.timbre.source === from.timbre.source,
      pool.timbre.filter === from.timbre.filter,
      frames,
      onset,
    );
    this.end = original.end;
    this.released = original.released;
    this.settled = frame + frames;
    this.first = original.first;
    original.leaving = true;
  }

  /** The release is that of the config that holds by now. */
  release(config: SynthConfig): void {
    const { dsp, pointer } = this;
    this.releaseEnvelope(dsp.envelopeOf(pointer, true), config.envelope);
    this.releaseEnvelope(dsp.envelopeOf(pointer, false), config.modulationEnvelope);
    this.released = true;
    this.end = Infinity;
  }

  steal(): void {
    this.dsp.fadeOut(this.pointer, Math.round(STEAL_SECONDS * this.sampleRate));
    this.leaving = true;
  }

  /** Stops it dead. */
  leave(): void {
    const { pool } = this;
    if (!pool) return;
    this.pool = undefined;
    this.dsp.removeVoice(pool.pointer, this.pointer);
    pool.size--;
    pool.release();
  }

  private express(control: Expression, target: number, seconds: number, smoothing: number): void {
    this.dsp.express(this.pointer, control, target, seconds * this.sampleRate, smoothing * this.sampleRate);
  }

  private intervalTo(frequency: number): number {
    return Math.log(Math.max(frequency, LOWEST_HZ) / Math.max(this.first.frequency, LOWEST_HZ));
  }

  /** How far the present note's velocity moves the cutoff from the first note's. */
  private accent({ velocityToCutoff }: SynthConfig): number {
    return Math.LN2 * velocityToCutoff * (this.note.velocity - this.first.velocity);
  }

  private startEnvelopes({ envelope, modulationEnvelope: second }: SynthConfig, again: boolean): void {
    const { dsp, pointer } = this;
    const { velocity } = this.note;
    // A source's envelope is an amplifier's, as the first one is.
    const amplifies = !this.pool?.timbre.filter && !second.ignoresVelocity;
    this.startEnvelope(dsp.envelopeOf(pointer, true), envelope, velocity, true, again);
    this.startEnvelope(dsp.envelopeOf(pointer, false), second, amplifies ? velocity : 1, amplifies, again);
  }

  private startEnvelope(
    envelope: Pointer<"Envelope">,
    config: EnvelopeConfig,
    peak: number,
    stops: boolean,
    again: boolean,
  ): void {
    const { attack, decay, sustain, attackCurve, decayCurve } = config;
    const rise = this.slopeOf(envelope, attackCurve);
    const fall = this.slopeOf(envelope, decayCurve);
    this.dsp.startEnvelope(envelope, peak, attack, rise, decay, fall, sustain, stops, again, this.sampleRate);
  }

  private releaseEnvelope(envelope: Pointer<"Envelope">, { release, releaseCurve }: EnvelopeConfig): void {
    this.dsp.releaseEnvelope(envelope, release, this.slopeOf(envelope, releaseCurve), this.sampleRate);
  }

  /** Gives the envelope the curve's points, if it has any. */
  private slopeOf(envelope: Pointer<"Envelope">, curve: EnvelopeCurve): Slope {
    if (typeof curve === "string") return curve === "linear" ? Slope.Linear : Slope.Exponential;
    for (let i = 0; i < curve.length; i++) this.dsp.setPoint(envelope, i, curve[i]);
    return Slope.Custom;
  }
}
