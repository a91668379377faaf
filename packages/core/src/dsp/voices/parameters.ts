// The numbers that all the voices of a synth share, and that glide when they change.
import { Curve, CURVE_BYTES } from "../curve";
import { Glide } from "../glide";
import { allocate } from "../platform/heap";
import { splat } from "../platform/vector";

export class Parameter {
  readonly curve: Curve;
  private readonly buffer: usize = allocate(CURVE_BYTES);

  /** @param nepers - If not 0, the curve is a ratio, which grows by so many nepers for each unit of the control. */
  constructor(
    private readonly glide: Glide,
    private readonly nepers: f64,
  ) {
    this.curve = glide.curve;
  }

  /** @param afresh - Whether nothing has been sounding, so that there is nothing to glide from. */
  follow(frames: i32, afresh: bool): void {
    const curve = this.curve;
    if (afresh) this.glide.reset();
    this.glide.follow(frames, -1, this.buffer);
    if (this.nepers == 0) return;
    if (curve.moves) for (let frame = 0; frame < frames; frame++) curve[frame] = Math.exp(this.nepers * curve[frame]);
    else curve.hold(splat(Math.exp(this.nepers * curve[0])));
  }
}

/** Each kind of oscillator uses some of these. */
export class OscillatorCurves {
  constructor(
    readonly spread: Curve,
    readonly width: Curve,
    readonly harmonicity: Curve,
    readonly modulationIndex: Curve,
    readonly modulationFrequency: Curve,
  ) {}
}

/** `pitch`, `octaves`, `filterDetune` and `cutoff` are ratios. */
export class VoiceCurves {
  constructor(
    readonly pitch: Curve,
    readonly baseFrequency: Curve,
    readonly octaves: Curve,
    readonly exponent: Curve,
    readonly filterDetune: Curve,
    readonly cutoff: Curve,
    readonly harmonicity: Curve,
    readonly modulationIndex: Curve,
    readonly modulationLevel: Curve,
  ) {}
}
