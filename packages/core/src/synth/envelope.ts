import type { Curve, EnvelopeConfig } from "./config.js";

const ATTACK = 0;
const DECAY = 1;
const SUSTAIN = 2;
const RELEASE = 3;
const DONE = 4;

/** An exponential segment turns into a straight line for the rest of its way after this share of its time. */
const APPROACH = 0.9;

/** An ADSR envelope with the shapes of Tone's. */
export class Envelope {
  /** The value of the next frame. */
  value = 0.5;
  /** What the attack rises to. Set it before `start`. */
  peak = 0.5;
  private stage = DONE;
  private curve: Curve = "linear";
  private origin = 0.5;
  private target = 0.5;
  /** Of the present segment, in frames. */
  private length = 0.5;
  private position = 0;
  /** What is left, after a frame, of an exponential segment's way. */
  private pull = 0.5;

  constructor(
    private config: EnvelopeConfig,
    private readonly sampleRate: number,
    private readonly endsNote: boolean,
  ) {}

  get done(): boolean {
    return this.stage === DONE;
  }

  /** Whether it stays at `value` until it is released. */
  get still(): boolean {
    return this.stage === SUSTAIN || this.stage === DONE;
  }

  /** How loud it is, or is about to be. */
  get weight(): number {
    return Math.abs(this.stage === ATTACK ? this.peak : this.value);
  }

  start(config: EnvelopeConfig): void {
    this.config = config;
    this.value = 0;
    this.enter(ATTACK);
  }

  /** The release is that of the config that holds by now. */
  release(config: EnvelopeConfig): void {
    this.config = config;
    if (this.stage < RELEASE) this.enter(RELEASE);
  }

  /** Writes the frames from `from` up to `to`. */
  render(out: Float64Array, from: number, to: number): void {
    for (let at = from; at < to;) {
      if (this.still) {
        const { value } = this;
        while (at < to) out[at++] = value;
      } else {
        at = this.renderSegment(out, at, to);
        if (this.position >= this.length) this.leave();
      }
    }
  }

  private enter(stage: number): void {
    const { config } = this;
    const seconds = stage === ATTACK ? config.attack : stage === DECAY ? config.decay : config.release;
    this.stage = stage;
    this.curve = stage === ATTACK ? config.attackCurve : stage === DECAY ? config.decayCurve : config.releaseCurve;
    this.origin = this.value;
    this.target = stage === ATTACK ? this.peak : stage === DECAY ? this.peak * config.sustain : 0;
    this.length = seconds * this.sampleRate;
    this.position = 0;
    this.pull = Math.exp(-Math.log(200) / (Math.log1p(seconds) * this.sampleRate));
    if (this.length < 1) this.leave();
  }

  private leave(): void {
    const { config, curve, stage } = this;
    const shaped = typeof curve !== "string" && stage === ATTACK && this.length >= 1;
    this.value = shaped ? this.peak * curve[curve.length - 1] : this.target;
    // With no decay, Tone's envelope stays at its peak, but a synth with no sustain stops its oscillator.
    const decays = config.decay > 0 ? config.sustain < 1 : config.sustain === 0 && this.endsNote;
    if (stage === ATTACK && decays) this.enter(DECAY);
    else this.stage = stage === RELEASE || this.value === 0 ? DONE : SUSTAIN;
  }

  /** Returns the frame at which it stopped. */
  private renderSegment(out: Float64Array, from: number, to: number): number {
    const { curve, target, length, position } = this;
    const approaching = curve === "exponential" && position < APPROACH * length;
    const end = Math.min(to, from + Math.ceil((approaching ? APPROACH * length : length) - position));
    let { value } = this;
    if (approaching) {
      const { pull } = this;
      let left = value - target;
      for (let at = from; at < end; at++, left *= pull) out[at] = target + left;
      value = target + left;
    } else if (typeof curve === "string") {
      const slope = (target - value) / (length - position);
      for (let at = from; at < end; at++, value += slope) out[at] = value;
    } else {
      const scale = this.stage === ATTACK ? target : this.origin;
      const last = curve.length - 1;
      for (let at = from; at < end; at++) {
        const x = ((position + at - from) / length) * last;
        const index = Math.floor(x);
        out[at] = value = scale * (curve[index] + (x - index) * (curve[Math.min(index + 1, last)] - curve[index]));
      }
    }
    this.value = value;
    this.position += end - from;
    return end;
  }
}
