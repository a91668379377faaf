import { CEILING, MIN_HZ, Smoothing } from "../../constants";
import { ControlSignal, SIGNAL_BYTES } from "../control-signal";
import { Maths } from "../maths";
import { LANES, lesser, splat, Vector } from "../platform/vector";
import { Smoother } from "../smoother";
import { Part } from "../unit";

const SPAN = memory.data(SIGNAL_BYTES, 16);

/** The frequencies over which an effect sweeps: from a base up by some octaves, evenly in Hz. */
export class SweepRange extends Part {
  private readonly baseFrequency: Smoother = this.parameter(
    MIN_HZ,
    CEILING * this.sampleRate,
    350,
    Smoothing.Logarithmic,
  );
  private readonly octaves: Smoother = this.parameter(-20, 20, 3, Smoothing.Linear);
  private readonly span: ControlSignal = new ControlSignal();

  /** @param top - The most that the range may reach. */
  prepare(frames: i32, top: f64): void {
    const base = this.baseFrequency.signal;
    const octaves = this.octaves.signal;
    const span = this.span;
    span.openVectors(SPAN, base.moves || octaves.moves);
    for (let frame = 0; frame < (span.moves ? frames : 1); frame += LANES) {
      const high = base.read(frame) * Maths.exp(octaves.read(frame) * splat(Math.LN2));
      span.write(frame, lesser(high, splat(top)) - base.read(frame));
    }
  }

  /** @param position - From 0 to 1. */
  @inline hz(frame: i32, position: Vector): Vector {
    return this.baseFrequency.signal.splat(frame) + this.span.splat(frame) * position;
  }
}
