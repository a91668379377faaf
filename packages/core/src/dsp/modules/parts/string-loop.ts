import { Audio } from "../../audio";
import { ControlSignal } from "../../control-signal";
import { Interpolator, loopFilterDelay, REACH, ringLength, TAPS } from "../../delay";
import { SILENT } from "../../platform/lanes";
import { List } from "../../platform/list";
import { LANES, splat, sumOfLanes, Vector } from "../../platform/vector";
import { PinkNoise } from "./pink-noise";

const LOWEST_HZ = 16;
/** The RMS level of Tone's pink noise is 0.19. More of that lies in the bass, where the loop adds it up, so this is 1 dB more. */
const BURST_LEVEL = 0.213;
/** A longer burst is measured by its start. */
const MEASURED_FRAMES = 4096;
/** A string has died away once a whole period has stayed under this. */
const INAUDIBLE = 1e-6;
/** A wild vibrato can feed a loop that loses nothing, so one that gets this loud is damped. */
const LOUDEST = 16;
/**
 * The longest time constant of a string's offset. A burst of pink noise has a large offset, which is the thump of the
 * pluck, and which would otherwise ring on as DC for as long as the note does.
 */
const OFFSET_SECONDS = 0.03;

/** One Karplus-Strong string: a burst of noise, into a delay of one period that feeds itself. */
export class StringLoop {
  /** Whether a burst is to start with the next block. */
  plucked: bool = false;
  silent: bool = true;
  /** How loud its last whole period was, as a share of the burst. It is 0 once it is silent. */
  level: f64 = 0;
  /** A ring that is written backwards, and whose start is repeated after its end. So any taps can be loaded as vectors. */
  private readonly line: List<f32>;
  private readonly length: i32;
  /** The share of its offset that the loop must lose in each frame. */
  private readonly leastLoss: f64;
  private readonly noise: PinkNoise;
  private readonly interpolator: Interpolator = new Interpolator();
  private head: i32 = 0;
  private lowpass: f32 = 0;
  /** What is taken off the period for the loop's lowpass, as of the last frame. */
  private correction: f64 = NaN;
  private loud: bool = false;
  private burstFrames: i32 = 0;
  private burstGain: f64 = 0;
  /** The mean of what is in the loop, reckoned from all that was put in. */
  private offset: f64 = 0;
  private quietFrames: i32 = 0;
  /** Since `level` was last measured. */
  private energy: f64 = 0;
  private measuredFrames: i32 = 0;

  constructor(sampleRate: f64) {
    const length = ringLength(sampleRate / LOWEST_HZ);
    this.length = length;
    this.leastLoss = 1 / (OFFSET_SECONDS * sampleRate);
    this.line = List.of<f32>(length + TAPS);
    this.noise = new PinkNoise(sampleRate);
  }

  clear(): void {
    for (let i = 0; i < this.line.length; i++) this.line[i] = 0;
    this.silent = true;
    this.level = 0;
    this.lowpass = 0;
    this.offset = 0;
    this.loud = false;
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
    this.loud = other.loud;
    this.burstFrames = other.burstFrames;
    this.burstGain = other.burstGain;
    this.offset = other.offset;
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

  /** Writes one lane of a block. `pole` is that of the loop's lowpass. */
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
    const length = this.length;
    const last = frames - 1;
    const period = this.periodAt(pitch, lane, last);
    const target = loopFilterDelay(pole.inLane(lane, last), period, feedback.inLane(lane, last));
    let correction = isNaN(this.correction) ? target : this.correction;
    const slope = (target - correction) / frames;
    const moves = pitch.moves || slope != 0;
    const damping: f32 = this.loud ? 0.5 : 1;
    let head = this.head;
    let lowpass = this.lowpass;
    let offset = this.offset;
    const drains = offset != 0 || this.burstFrames > 0;
    const periodsPerFrame = 1 / period;
    let energy: f32 = 0;
    for (let frame = 0; frame < frames; frame++) {
      if (moves || frame == 0)
        interpolator.setDelay(Math.max(this.periodAt(pitch, lane, frame) - (correction += slope), 1));
      head = (head - 1) & (length - 1);
      const delayed = this.read((head + interpolator.newest) & (length - 1));
      const kept = pole.inLane(lane, frame);
      lowpass = (1 - kept) * delayed + kept * lowpass;
      const gain = damping * feedback.inLane(lane, frame);
      let sample = gain * lowpass;
      if (drains) {
        // The offset is drained from outside the loop, since a highpass inside it would detune the harmonics.
        const burst = frame < this.burstFrames ? this.burstGain * this.noise.next() : 0;
        const loss = (1 - <f64>gain) * periodsPerFrame;
        const drained = max(this.leastLoss - loss, 0) * offset;
        offset += burst * periodsPerFrame - loss * offset - drained;
        sample += <f32>(burst - drained * period);
      }
      line[head] = sample;
      if (head < TAPS) line[length + head] = sample;
      store<f32>(changetype<usize>(audio.from(frame)) + 4 * lane, sample);
      energy += sample * sample;
    }
    this.head = head;
    this.lowpass = abs(lowpass) < <f32>SILENT ? 0 : lowpass;
    this.offset = abs(offset) < INAUDIBLE / 100 ? 0 : offset;
    this.loud = energy > <f32>(LOUDEST * LOUDEST * frames);
    this.correction = target;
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

  @inline private read(newest: i32): f32 {
    const weights = this.interpolator.weights.items;
    const samples = this.line.items + 4 * newest;
    let sum = splat(0);
    for (let tap = 0; tap < TAPS; tap += LANES)
      sum += load<Vector>(weights + 4 * tap) * load<Vector>(samples + 4 * tap);
    return sumOfLanes(sum);
  }

  @inline private periodAt(pitch: ControlSignal, lane: i32, frame: i32): f64 {
    return Math.max(Math.min(this.length - REACH - 1, 1 / abs<f64>(pitch.inLane(lane, frame))), 2);
  }
}
