import { Smoothing } from "../../constants";
import { FILTER_FADE, RESONANCE_FADE } from "../../dj-law";
import { Audio } from "../audio";
import { ControlSignal, SIGNAL_BYTES } from "../control-signal";
import { Maths } from "../maths";
import { choose, greater, laneNumbers, LANES, magnitude, splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { Unit } from "../unit";
import { UnitContext } from "../unit-context";

/** A jump of the knob can cross the whole spectrum twice, so it is smoothed for longer than other controls. */
const KNOB_SMOOTHING_SECONDS = 0.08;

/**
 * The edge of a square or sawtooth LFO lasts a few samples, so it is no jump to the smoother, and it would switch from
 * one filter to the other with a click. So the knob turns by at most this much in a second, which no smoothed jump does.
 */
const FASTEST_TURN = 60;
const TURNED = memory.data(SIGNAL_BYTES, 16);

/**
 * A highpass that falls past a bass note within a few of its cycles lets out what it has stored, as a thump. So the
 * period of its cutoff grows by at most this many seconds in a second.
 */
const FASTEST_FALL = 0.3;

/** The controls that it drives, in order. */
enum Drives {
  LowpassCutoff,
  HighpassCutoff,
  Q,
  LowpassGain,
  HighpassGain,
  DryGain,
}
const DRIVEN = 6;

/**
 * Turns the one knob of a DJ filter into the controls of a lowpass, a highpass and their mix with the input. A filter's
 * gain is applied both before it, so that it can rest, and after it, so that its tail is not heard at the centre.
 */
export class DjKnob extends Unit {
  private readonly position: Smoother = this.parameter(-1, 1, 0, Smoothing.Linear);
  private readonly Q: Smoother = this.parameter(0, 1e4, 1, Smoothing.Linear);
  /** From each filter's open cutoff to its closed one. */
  private readonly lowpassOctaves: Smoother = this.parameter(-20, 20, 0, Smoothing.Linear);
  private readonly highpassOctaves: Smoother = this.parameter(-20, 20, 0, Smoothing.Linear);
  /** The cutoffs at the centre, in Hz. */
  private readonly lowpassOpen: f64 = this.option();
  private readonly highpassOpen: f64 = this.option();
  /** That of the highpass's cutoff at the last frame, in seconds. */
  private period: f64 = Infinity;
  /** The position, as fast as the knob can follow it, and its value at the last frame. */
  private readonly knob: ControlSignal = new ControlSignal();
  private reached: f64 = NaN;

  constructor(readonly context: UnitContext) {
    super(context);
    this.position.shortest = KNOB_SMOOTHING_SECONDS * this.sampleRate;
    this.Q.shortest = this.lowpassOctaves.shortest = this.highpassOctaves.shortest = this.position.shortest;
  }

  reset(): void {
    this.period = Infinity;
    this.reached = NaN;
  }

  isSilent(): bool {
    return true;
  }

  flushDenormals(): void {
    // It holds no sound.
  }

  /** Leaves the audio as it is. */
  process(audio: Audio, frames: i32): void {
    const highpass = this.context.output(Drives.HighpassCutoff).signal;
    if (!this.context.moved && !highpass.moves && !this.knob.moves) return;
    this.turn(frames);
    const position = this.knob;
    const Q = this.Q.signal;
    const lowpassOctaves = this.lowpassOctaves.signal;
    const highpassOctaves = this.highpassOctaves.signal;
    const moves = position.moves || Q.moves || lowpassOctaves.moves || highpassOctaves.moves || highpass.moves;
    // Where nothing moves, as much as fills a vector stands for the block.
    const count = moves ? frames : 2;
    const growth = splat(FASTEST_FALL / this.sampleRate);
    const one = splat(1);
    for (let frame = 0; frame < count; frame += LANES) {
      const closes = position.read(frame) < splat(0);
      const distance = magnitude(position.read(frame));
      const octaves = choose(closes, lowpassOctaves.read(frame), highpassOctaves.read(frame));
      const ratio = Maths.exp(distance * octaves * splat(Math.LN2));
      const gain = Maths.ease(distance * splat(1 / FILTER_FADE));
      const resonance = Maths.ease(distance * splat(1 / RESONANCE_FADE));
      const least = one / (splat(this.period) + growth * (splat(frame + 1) + laneNumbers()));
      this.write(Drives.LowpassCutoff, frame, splat(this.lowpassOpen) * choose(closes, ratio, one));
      this.write(Drives.HighpassCutoff, frame, greater(splat(this.highpassOpen) * choose(closes, one, ratio), least));
      this.write(Drives.Q, frame, one + (Q.read(frame) - one) * resonance);
      this.write(Drives.LowpassGain, frame, choose(closes, gain, splat(0)));
      this.write(Drives.HighpassGain, frame, choose(closes, splat(0), gain));
      this.write(Drives.DryGain, frame, one - gain * gain);
    }
    for (let index = 0; index < DRIVEN; index++) this.context.output(index).take(count);
    this.period = 1 / highpass[count - 1];
  }

  private turn(frames: i32): void {
    const position = this.position.signal;
    const knob = this.knob;
    const step = FASTEST_TURN / this.sampleRate;
    let reached = isNaN(this.reached) ? position[0] : this.reached;
    if (!position.moves && reached == position[0]) {
      knob.hold(splat(reached));
    } else {
      knob.open(TURNED);
      for (let frame = 0; frame < frames; frame++) {
        const asked = position[frame];
        if (abs(asked - reached) <= step) reached = asked;
        else reached += asked > reached ? step : -step;
        knob[frame] = reached;
      }
    }
    this.reached = reached;
  }

  @inline private write(control: Drives, frame: i32, values: Vector): void {
    store<Vector>(this.context.output(control).samples + 8 * frame, values);
  }
}
