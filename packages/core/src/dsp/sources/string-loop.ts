import { Audio, FRAME } from "../audio";
import { ControlSignal } from "../control-signal";
import { Interpolator, loopFilterDelay, REACH, ringLength } from "../delay";
import { List } from "../platform/list";
import { PinkNoise } from "./pink-noise";

const LOWEST_HZ = 16;
/** The RMS level of Tone's pink noise. */
const BURST_LEVEL = 0.19;
/** A longer burst is measured by its start. */
const MEASURED_FRAMES = 4096;
/** A string has died away once a whole period has stayed under this. */
const INAUDIBLE = 1e-6;

/** One lane of a signal that each voice has its own of. */
function inLane(signal: ControlSignal, lane: i32, frame: i32): f64 {
  return load<f32>(signal.values + (signal.moves ? frame * FRAME : 0) + 4 * lane);
}

/** One Karplus-Strong string: a burst of noise, into a delay of one period that feeds itself. */
export class StringLoop {
  /** Whether a burst is to start with the next block. */
  plucked: bool = false;
  silent: bool = true;
  private readonly line: List<f32>;
  private readonly noise: PinkNoise;
  private readonly interpolator: Interpolator = new Interpolator();
  private head: i32 = 0;
  private lowpass: f64 = 0;
  /** What is taken off the period for the loop's lowpass, as of the last frame. */
  private correction: f64 = NaN;
  private burstFrames: i32 = 0;
  private burstGain: f64 = 0;
  private quietFrames: i32 = 0;

  constructor(sampleRate: f64) {
    this.line = List.of<f32>(ringLength(sampleRate / LOWEST_HZ));
    this.noise = new PinkNoise(sampleRate);
  }

  clear(): void {
    for (let i = 0; i < this.line.length; i++) this.line[i] = 0;
    this.lowpass = 0;
    this.correction = NaN;
  }

  copy(other: StringLoop): void {
    for (let i = 0; i < this.line.length; i++) this.line[i] = other.line[i];
    this.noise.copy(other.noise);
    this.plucked = other.plucked;
    this.silent = other.silent;
    this.head = other.head;
    this.lowpass = other.lowpass;
    this.correction = other.correction;
    this.burstFrames = other.burstFrames;
    this.burstGain = other.burstGain;
    this.quietFrames = other.quietFrames;
  }

  /** Every burst is new noise, and is measured first, so that only the velocity decides how loud a note is. */
  startBurst(periods: f64, pitch: ControlSignal, lane: i32, seed: u32): void {
    this.plucked = this.silent = false;
    this.quietFrames = 0;
    this.burstFrames = <i32>Math.ceil(periods * this.periodAt(pitch, lane, 0));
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

  /** Writes one lane of a block. `feedback` is each voice's own, and `pole` is that of the loop's lowpass. */
  process(
    audio: Audio,
    lane: i32,
    pitch: ControlSignal,
    feedback: ControlSignal,
    pole: ControlSignal,
    frames: i32,
  ): void {
    const line = this.line;
    const interpolator = this.interpolator;
    const weights = interpolator.weights;
    const mask = line.length - 1;
    const last = frames - 1;
    const period = this.periodAt(pitch, lane, last);
    const target = loopFilterDelay(pole[last], period, inLane(feedback, lane, last));
    let correction = isNaN(this.correction) ? target : this.correction;
    const slope = (target - correction) / frames;
    let lowpass = this.lowpass;
    let energy: f64 = 0;
    for (let frame = 0; frame < frames; frame++) {
      if (frame == 0 || pitch.moves || slope != 0)
        interpolator.setDelay(Math.max(this.periodAt(pitch, lane, frame) - (correction += slope), 1));
      const now = this.head + frame;
      const newest = now - interpolator.newest;
      let delayed: f64 = 0;
      for (let tap = 0; tap < weights.length; tap++) delayed += weights[tap] * line[(newest - tap) & mask];
      lowpass = delayed + pole[frame] * (lowpass - delayed);
      let sample = inLane(feedback, lane, frame) * lowpass;
      if (frame < this.burstFrames) sample += this.burstGain * this.noise.next();
      // Denormals would be slow, and a wild vibrato can feed a loop that loses nothing.
      sample = abs(sample) < 1e-15 ? 0 : Math.min(Math.max(sample, -16), 16);
      line[now & mask] = <f32>sample;
      store<f32>(changetype<usize>(audio.from(frame)) + 4 * lane, <f32>sample);
      energy += sample * sample;
    }
    this.head = (this.head + frames) & mask;
    this.lowpass = abs(lowpass) < 1e-15 ? 0 : lowpass;
    this.correction = target;
    this.burstFrames = max(this.burstFrames - frames, 0);
    this.quietFrames = energy > INAUDIBLE * INAUDIBLE ? 0 : this.quietFrames + frames;
    this.silent = this.quietFrames > period + REACH;
  }

  @inline private periodAt(pitch: ControlSignal, lane: i32, frame: i32): f64 {
    return Math.max(Math.min(this.line.length - REACH - 1, 1 / abs(inLane(pitch, lane, frame))), 2);
  }
}
