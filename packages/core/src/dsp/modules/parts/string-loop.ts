import { Audio } from "../../audio";
import { ControlSignal } from "../../control-signal";
import { REACH } from "../../delay";
import { DelayLoop } from "./delay-loop";
import { PinkNoise } from "./pink-noise";

/** The RMS level of Tone's pink noise is 0.19. More of that lies in the bass, where the loop adds it up, so this is 1 dB more. */
const BURST_LEVEL = 0.213;
/** A longer burst is measured by its start. */
const MEASURED_FRAMES = 4096;
/** A string has died away once a whole period has stayed under this. */
const INAUDIBLE = 1e-6;

/** One Karplus-Strong string: a burst of noise, into a delay of one period that feeds itself. */
export class StringLoop {
  /** Whether a burst is to start with the next block. */
  plucked: bool = false;
  silent: bool = true;
  /** How loud its last whole period was, as a share of the burst. It is 0 once it is silent. */
  level: f64 = 0;
  private readonly loop: DelayLoop;
  private readonly noise: PinkNoise;
  private burstFrames: i32 = 0;
  private burstGain: f64 = 0;
  private quietFrames: i32 = 0;
  /** Since `level` was last measured. */
  private energy: f64 = 0;
  private measuredFrames: i32 = 0;

  constructor(sampleRate: f64) {
    this.loop = new DelayLoop(sampleRate);
    this.noise = new PinkNoise(sampleRate);
  }

  clear(): void {
    this.loop.clear();
    this.silent = true;
    this.level = 0;
  }

  copy(other: StringLoop): void {
    this.loop.copy(other.loop);
    this.noise.copy(other.noise);
    this.plucked = other.plucked;
    this.silent = other.silent;
    this.burstFrames = other.burstFrames;
    this.burstGain = other.burstGain;
    this.quietFrames = other.quietFrames;
    this.level = other.level;
    this.energy = other.energy;
    this.measuredFrames = other.measuredFrames;
  }

  /** Every burst is new noise, and is measured first, so that only the velocity decides how loud a note is. */
  startBurst(periods: f64, pitch: ControlSignal, lane: i32, seed: u32): void {
    this.plucked = this.silent = false;
    this.quietFrames = this.measuredFrames = 0;
    this.level = 1;
    this.energy = 0;
    this.burstFrames = <i32>Math.ceil(periods * this.loop.periodAt(pitch, lane, 0));
    const measured = min(this.burstFrames, MEASURED_FRAMES);
    let energy = 1e-30;
    this.noise.start(seed);
    for (let frame = 0; frame < measured; frame++) {
      const sample = this.noise.next();
      energy += sample * sample;
    }
    this.burstGain = BURST_LEVEL * sqrt(measured / energy);
    this.noise.start(seed);
  }

  /** Writes one lane of a block, which is silent until then. `pole` is that of the loop's lowpass. */
  process(
    audio: Audio,
    lane: i32,
    pitch: ControlSignal,
    feedback: ControlSignal,
    pole: ControlSignal,
    frames: i32,
  ): void {
    for (let frame = 0; frame < min(frames, this.burstFrames); frame++)
      store<f32>(changetype<usize>(audio.from(frame)) + 4 * lane, <f32>(this.burstGain * this.noise.next()));
    const energy = this.loop.process(audio, lane, pitch, feedback, pole, frames);
    const period = this.loop.periodAt(pitch, lane, frames - 1);
    this.burstFrames = max(this.burstFrames - frames, 0);
    this.quietFrames = energy > INAUDIBLE * INAUDIBLE ? 0 : this.quietFrames + frames;
    this.silent = this.quietFrames > period + REACH;
    this.measure(energy, frames, period);
  }

  private measure(energy: f64, frames: i32, period: f64): void {
    this.energy += energy;
    this.measuredFrames += frames;
    if (this.silent) this.level = 0;
    if (this.silent || this.measuredFrames < period) return;
    this.level = Math.min(Math.max(sqrt(this.energy / this.measuredFrames) / BURST_LEVEL, INAUDIBLE), 1);
    this.energy = 0;
    this.measuredFrames = 0;
  }
}
