// The numbers that all the voices of a synth share, and that are smoothed when they change.
import { ControlSignal, SIGNAL_BYTES } from "../control-signal";
import { Smoother } from "../smoother";
import { allocate } from "../platform/heap";
import { splat } from "../platform/vector";

export class Parameter {
  readonly signal: ControlSignal;
  private readonly buffer: usize = allocate(SIGNAL_BYTES);

  /** @param nepers - If not 0, the signal is a ratio, which grows by so many nepers for each unit of the control. */
  constructor(
    private readonly smoother: Smoother,
    private readonly nepers: f64,
  ) {
    this.signal = smoother.signal;
  }

  /** @param afresh - Whether nothing has been sounding, so that there is nothing to smooth from. */
  follow(frames: i32, afresh: bool): void {
    const signal = this.signal;
    if (afresh) this.smoother.reset();
    this.smoother.follow(frames, -1, this.buffer);
    if (this.nepers == 0) return;
    if (signal.moves)
      for (let frame = 0; frame < frames; frame++) signal[frame] = Math.exp(this.nepers * signal[frame]);
    else signal.hold(splat(Math.exp(this.nepers * signal[0])));
  }
}

/** Each kind of oscillator uses some of these. */
export class OscillatorCurves {
  constructor(
    readonly spread: ControlSignal,
    readonly width: ControlSignal,
    readonly harmonicity: ControlSignal,
    readonly modulationIndex: ControlSignal,
    readonly modulationFrequency: ControlSignal,
  ) {}
}

/** `pitch`, `octaves`, `filterDetune` and `cutoff` are ratios. */
export class VoiceCurves {
  constructor(
    readonly pitch: ControlSignal,
    readonly baseFrequency: ControlSignal,
    readonly octaves: ControlSignal,
    readonly exponent: ControlSignal,
    readonly filterDetune: ControlSignal,
    readonly cutoff: ControlSignal,
    readonly harmonicity: ControlSignal,
    readonly modulationIndex: ControlSignal,
    readonly modulationLevel: ControlSignal,
  ) {}
}
