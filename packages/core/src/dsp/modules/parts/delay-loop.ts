import { Audio, FRAME } from "../../audio";
import { ControlSignal } from "../../control-signal";
import { Interpolator, limitFeedback, LOOP_KNEE, loopFilterDelay, REACH, ringLength, TAPS } from "../../delay";
import { List } from "../../platform/list";
import { LANES, splat, sumOfLanes, Vector } from "../../platform/vector";
import { laneOf } from "../../voices/lane";

const LOWEST_HZ = 16;
/**
 * The longest time constant of a loop's offset. A burst of pink noise has a large offset, which is the thump of a
 * pluck, and which would otherwise ring on as DC for as long as the note does.
 */
const OFFSET_SECONDS = 0.03;
const LEAST_OFFSET = 1e-8;
/** It is added to each sample, so that neither that nor its square decays to a denormal. */
const FLOOR: f32 = 1e-18;
/** While the lowpass moves, its delay is worked out once in so many frames, and else once in a block. */
const SHORT_SPAN = 16;

/** A delay of one period that feeds itself through a lowpass: one voice of a string or a comb. */
export class DelayLoop {
  /** A ring that is written backwards, and whose start is repeated after its end. So any taps can be loaded as vectors. */
  private readonly line: List<f32>;
  private readonly length: i32;
  /** The share of its offset that the loop must lose in each frame. */
  private readonly leastLoss: f64;
  private readonly interpolator: Interpolator = new Interpolator();
  private head: i32 = 0;
  private lowpass: f32 = 0;
  /** What is taken off the period for the loop's lowpass, as of the last frame. */
  private correction: f64 = NaN;
  /** The mean of what is in the loop, reckoned from all that was put in. */
  private offset: f64 = 0;

  constructor(sampleRate: f64) {
    const length = ringLength(sampleRate / LOWEST_HZ);
    this.length = length;
    this.leastLoss = 1 / (OFFSET_SECONDS * sampleRate);
    this.line = List.of<f32>(length + TAPS);
  }

  clear(): void {
    for (let i = 0; i < this.line.length; i++) this.line[i] = 0;
    this.lowpass = 0;
    this.offset = 0;
    this.correction = NaN;
  }

  copy(other: DelayLoop): void {
    for (let i = 0; i < this.line.length; i++) this.line[i] = other.line[i];
    this.head = other.head;
    this.lowpass = other.lowpass;
    this.correction = other.correction;
    this.offset = other.offset;
  }

  /** Adds what comes round to one lane of a block, and returns the energy of that. `pole` is that of the lowpass. */
  process(
    audio: Audio,
    lane: i32,
    pitch: ControlSignal,
    feedback: ControlSignal,
    pole: ControlSignal,
    frames: i32,
  ): f64 {
    const span = pole.moves ? SHORT_SPAN : frames;
    let energy: f64 = 0;
    for (let from = 0; from < frames; from += span)
      energy += this.run(audio, lane, pitch, feedback, pole, from, min(from + span, frames));
    return energy;
  }

  private run(
    audio: Audio,
    lane: i32,
    pitch: ControlSignal,
    feedback: ControlSignal,
    pole: ControlSignal,
    from: i32,
    to: i32,
  ): f32 {
    const line = this.line.items;
    const interpolator = this.interpolator;
    const weights = interpolator.weights.items;
    const length = this.length;
    const period = this.periodAt(pitch, lane, to - 1);
    const target = loopFilterDelay(pole.inLane(lane, to - 1), period, feedback.inLane(lane, to - 1));
    let correction = isNaN(this.correction) ? target : this.correction;
    const slope = (target - correction) / (to - from);
    const moves = pitch.moves || slope != 0;
    const varies = moves || pole.moves || feedback.moves;
    const periodsPerFrame = 1 / period;
    let newest = 0;
    let kept: f32 = 0;
    let gain: f32 = 0;
    let head = this.head;
    let lowpass = this.lowpass;
    let offset = this.offset;
    let drains = offset != 0;
    let energy: f32 = 0;
    let address = changetype<usize>(audio.from(from)) + 4 * lane;
    for (let frame = from; frame < to; frame++, address += FRAME) {
      if (varies || frame == from) {
        if (moves || frame == from)
          interpolator.setDelay(Math.max(this.periodAt(pitch, lane, frame) - (correction += slope), 1));
        newest = interpolator.newest;
        kept = pole.inLane(lane, frame);
        gain = feedback.inLane(lane, frame);
      }
      head = (head - 1) & (length - 1);
      lowpass = (1 - kept) * DelayLoop.weigh(weights, line + 4 * ((head + newest) & (length - 1))) + kept * lowpass;
      let sample = gain * lowpass + FLOOR;
      if (abs(sample) > LOOP_KNEE) sample = <f32>laneOf(limitFeedback(splat(sample)), 0);
      if (drains || load<u32>(address) != 0) {
        // The offset is drained from outside the loop, since a highpass inside it would detune the harmonics.
        const input: f64 = load<f32>(address);
        const loss = (1 - <f64>gain) * periodsPerFrame;
        const drained = Math.max(this.leastLoss - loss, 0) * offset;
        offset += input * periodsPerFrame - loss * offset - drained;
        sample += <f32>(input - drained * period);
        drains = true;
      }
      store<f32>(line + 4 * head, sample);
      if (head < TAPS) store<f32>(line + 4 * (length + head), sample);
      store<f32>(address, sample);
      energy += sample * sample;
    }
    this.head = head;
    this.lowpass = lowpass;
    this.offset = abs(offset) < LEAST_OFFSET ? 0 : offset;
    this.correction = target;
    return energy;
  }

  /** In frames. */
  periodAt(pitch: ControlSignal, lane: i32, frame: i32): f64 {
    return Math.max(Math.min(this.length - REACH - 1, 1 / abs<f64>(pitch.inLane(lane, frame))), 2);
  }

  /** The sum of the taps from one address on, each times its weight from the other. */
  @inline private static weigh(weights: usize, samples: usize): f32 {
    let sum = load<Vector>(weights) * load<Vector>(samples);
    for (let tap = LANES; tap < TAPS; tap += LANES)
      sum += load<Vector>(weights + 4 * tap) * load<Vector>(samples + 4 * tap);
    return sumOfLanes(sum);
  }
}
