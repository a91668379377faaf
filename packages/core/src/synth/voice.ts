import { Slope } from "../constants.js";
import type { Address } from "../process/exports.js";
import { FADE_SECONDS, ONSET_SECONDS } from "../process/limits.js";
import type { VoicePool } from "./voice-pool.js";
import type { AttackEvent, EnvelopeCurve, EnvelopeConfig, SynthConfig } from "./config.js";
import type { SynthDsp } from "./exports.js";

const MIDDLE_C = 261.6255653005986;
const STEAL_SECONDS = 0.01;

/** The first frame that is not before a time, as a Web Audio source starts. */
export function frameAt(time: number, sampleRate: number): number {
  return Math.ceil(time * sampleRate - 1e-5);
}

/** One note, on a Voice of dsp/voices/voice.ts, from its start until it leaves its pool. */
export class Voice {
  /** The frame at which it is let go, until it has been. */
  end = Infinity;
  released = false;
  /** Whether it is fading out, to make way for another note or for its own copy. */
  leaving = false;
  /** The frame from which it is no longer fading in. */
  settled = 0;

  /** @param start - The frame at which the note began. */
  constructor(
    private readonly dsp: SynthDsp,
    private readonly sampleRate: number,
    readonly address: Address,
    readonly pool: VoicePool,
    readonly note: AttackEvent,
    readonly start: number,
  ) {
    pool.hold().size++;
  }

  /** A note that starts late is played whole. */
  noteOn(config: SynthConfig): void {
    const { dsp, address, pool, sampleRate } = this;
    const { time, frequency, velocity, duration } = this.note;
    this.end = frameAt(time + duration, sampleRate) + this.start - frameAt(time, sampleRate);
    const octaves =
      config.keyTracking * Math.log2(Math.max(frequency, 1) / MIDDLE_C) + config.velocityToCutoff * (velocity - 1);
    dsp.noteOn(address, frequency / sampleRate, 2 ** Math.min(octaves, 20));
    const modulated = !!pool.timbre.modulator;
    this.startEnvelope(dsp.envelopeOf(address, true), config.envelope, velocity, true);
    this.startEnvelope(dsp.envelopeOf(address, false), config.timbreEnvelope, modulated ? velocity : 1, modulated);
    dsp.addVoice(pool.address, address);
  }

  /** Carries on the note of a voice of another pool, which fades out as this one fades in. */
  takeOver(original: Voice, frame: number): void {
    const { pool, sampleRate } = this;
    const [now, was] = [pool.timbre, original.pool.timbre];
    const sameOscillators = now.oscillator === was.oscillator && now.modulator === was.modulator;
    const frames = Math.round(FADE_SECONDS * sampleRate);
    const onset = Math.round(ONSET_SECONDS * sampleRate);
    this.dsp.takeOver(
      pool.address,
      this.address,
      original.pool.address,
      original.address,
      sameOscillators,
      now.filter === was.filter,
      frames,
      onset,
    );
    this.end = original.end;
    this.released = original.released;
    this.settled = frame + frames;
    original.leaving = true;
  }

  /** The release is that of the config that holds by now. */
  release(config: SynthConfig): void {
    const { dsp, address } = this;
    this.releaseEnvelope(dsp.envelopeOf(address, true), config.envelope);
    this.releaseEnvelope(dsp.envelopeOf(address, false), config.timbreEnvelope);
    this.released = true;
    this.end = Infinity;
  }

  steal(): void {
    this.dsp.fadeOut(this.address, Math.round(STEAL_SECONDS * this.sampleRate));
    this.leaving = true;
  }

  /** Stops it dead. */
  remove(): void {
    const { pool } = this;
    this.dsp.removeVoice(pool.address, this.address);
    pool.size--;
    pool.release();
  }

  private startEnvelope(envelope: Address, config: EnvelopeConfig, peak: number, stops: boolean): void {
    const { attack, decay, sustain, attackCurve, decayCurve } = config;
    const [rise, fall] = [this.slopeOf(envelope, attackCurve), this.slopeOf(envelope, decayCurve)];
    this.dsp.startEnvelope(envelope, peak, attack, rise, decay, fall, sustain, stops, this.sampleRate);
  }

  private releaseEnvelope(envelope: Address, { release, releaseCurve }: EnvelopeConfig): void {
    this.dsp.releaseEnvelope(envelope, release, this.slopeOf(envelope, releaseCurve), this.sampleRate);
  }

  /** Gives the envelope the curve's points, if it has any. */
  private slopeOf(envelope: Address, curve: EnvelopeCurve): Slope {
    if (typeof curve === "string") return curve === "linear" ? Slope.Linear : Slope.Exponential;
    curve.forEach((value, i) => this.dsp.setPoint(envelope, i, value));
    return Slope.Custom;
  }
}
