import { Smoothing } from "../../constants";
import { Audio, FRAME, SIDES } from "../audio";
import { Maths } from "../maths";
import { allocate } from "../platform/heap";
import { SILENT } from "../platform/lanes";
import { anyLane, choose, magnitude, splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { Unit } from "../unit";
import { UnitContext } from "../unit-context";

const LONGEST_SECONDS = 1;
/** What is fed back passes as it is up to the knee, and never exceeds it by more than the room. */
const KNEE = 10;
const ROOM = 6;
/** A delay is read between this many samples on either side of it. */
const REACH = 4;
const WEIGHTS = memory.data(2 * REACH * sizeof<Vector>(), 16);

/**
 * Writes the weights of a Lagrange interpolator, newest sample first. It is read in its middle interval, where its gain
 * never exceeds 1, and it has no state, so the delay can move freely. An allpass would click as the delay moved.
 */
function weigh(fraction: Vector, reach: i32): void {
  const taps = 2 * reach;
  const position = fraction + splat(reach - 1);
  let product = splat(1);
  for (let tap = 0; tap < taps; tap++) {
    store<Vector>(WEIGHTS + tap * sizeof<Vector>(), product);
    product *= (position - splat(tap)) * splat(1.0 / (tap + 1));
  }
  product = splat(1);
  for (let tap = taps - 1; tap >= 0; tap--) {
    const at = WEIGHTS + tap * sizeof<Vector>();
    store<Vector>(at, load<Vector>(at) * product);
    product *= (splat(tap) - position) * splat(1.0 / (taps - tap));
  }
}

/**
 * The frames by which a one-pole lowpass lengthens a loop that rings with a period. The loop's resonance lies inside the
 * unit circle, by as much as it decays, so that is where the phase is taken.
 */
function loopFilterDelay(pole: f64, period: f64, length: f64, gain: f64): f64 {
  if (pole == 0) return 0;
  const angle = (2 * Math.PI) / period;
  const sine = Math.sin(angle);
  const cosine = Math.cos(angle);
  let scaled = pole;
  for (let step = 0; step < 3; step++) {
    const kept = (gain * (1 - pole)) / sqrt(1 + scaled * (scaled - 2 * cosine));
    // A loop that loses more than this on each round has no pitch to speak of.
    scaled = pole * Math.pow(Math.max(kept, 0.25), -1 / length);
  }
  return Math.min(Math.atan2(scaled * sine, 1 - scaled * cosine) / angle, length / 2);
}

/** A delay with feedback, as Tone's FeedbackCombFilter: the output is the delayed sum of the input and the feedback. */
export class Comb extends Unit {
  private readonly delayTime: Smoother = this.parameter(0, LONGEST_SECONDS, 0.1, Smoothing.Linear);
  private readonly resonance: Smoother = this.parameter(-1, 1, 0.5, Smoothing.Linear);
  /** That of a one-pole lowpass in the feedback. At 0 there is none. */
  private readonly loopPole: Smoother = this.parameter(0, 1, 0, Smoothing.Linear);

  /** A ring of frames, whose length is a power of two. */
  private readonly length: i32 = 1 << (32 - clz(<i32>(LONGEST_SECONDS * this.sampleRate) + REACH));
  private readonly line: Audio = Audio.at(allocate(this.length * FRAME));
  private head: i32 = 0;
  private readonly lowpass: Audio = Audio.at(allocate(FRAME));
  /** For how many frames only zeros have been written. It saves scanning the line. */
  private quiet: i32 = 0;
  /** What is taken off the delay for the loop's lowpass, as of the last frame. */
  private correction: f64 = NaN;

  constructor(readonly context: UnitContext) {
    super(context);
    this.reset();
  }

  reset(): void {
    for (let side = 0; side < SIDES; side++) {
      if (!this.isSilent()) this.line.side(side).fill(splat(0), this.length);
      this.lowpass.side(side)[0] = splat(0);
    }
    this.quiet = this.length;
    this.correction = NaN;
  }

  isSilent(): bool {
    return this.quiet >= this.length;
  }

  /** The line is flushed as it is written. */
  flushDenormals(): void {
    for (let side = 0; side < SIDES; side++) this.lowpass.side(side)[0] = flushed(this.lowpass.side(side)[0]);
  }

  process(audio: Audio, frames: i32): void {
    const before = this.correction;
    if (this.context.moved || isNaN(before)) {
      const length = Math.max(this.delayTime.value * this.sampleRate, 2);
      const resonance = this.resonance.value;
      // Negative feedback rings an octave lower.
      const period = resonance < 0 ? 2 * length : length;
      this.correction = loopFilterDelay(this.loopPole.value, period, length, abs(resonance));
    }
    const from = isNaN(before) ? this.correction : before;
    let sounds = false;
    for (let side = 0; side < SIDES; side++) if (this.run(side, audio.side(side), from, frames)) sounds = true;
    this.head = (this.head + frames) & (this.length - 1);
    this.quiet = sounds ? 0 : min(this.quiet + frames, this.length);
  }

  /** Tells whether it wrote anything but zeros. */
  private run(side: i32, audio: Audio, correction: f64, frames: i32): bool {
    const line = this.line.side(side);
    const mask = this.length - 1;
    const slope = (this.correction - correction) / frames;
    const moves = this.delayTime.signal.moves || slope != 0;
    let lowpass = this.lowpass.side(side)[0];
    let written = splat(0);
    let reach = 0;
    let newest = 0;
    for (let frame = 0; frame < frames; frame++) {
      if (moves || frame == 0) {
        correction += slope;
        const delay = Math.max(this.delayTime.signal[frame] * this.sampleRate - correction, 1);
        const whole = <i32>delay;
        // A delay of a few samples has fewer on its near side.
        reach = min(whole, REACH);
        newest = whole - reach + 1;
        weigh(splat(delay - whole), reach);
      }
      const now = this.head + frame;
      let delayed = splat(0);
      for (let tap = 0; tap < 2 * reach; tap++) {
        delayed += load<Vector>(WEIGHTS + tap * sizeof<Vector>()) * line[(now - newest - tap) & mask];
      }
      lowpass = delayed + this.loopPole.signal.splat(frame) * (lowpass - delayed);
      const feedback = Maths.softLimit(this.resonance.signal.splat(frame) * lowpass, splat(KNEE), splat(ROOM));
      const sum = flushed(audio[frame] + feedback);
      line[now & mask] = sum;
      written += magnitude(sum);
      audio[frame] = delayed;
    }
    this.lowpass.side(side)[0] = lowpass;
    return anyLane(written > splat(0));
  }
}

function flushed(value: Vector): Vector {
  return choose(magnitude(value) > splat(SILENT), value, splat(0));
}
