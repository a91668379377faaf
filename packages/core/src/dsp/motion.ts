import { Coefficients } from "./coefficients";
import { ControlSignal } from "./control-signal";
import { greater, root, splat, Vector } from "./platform/vector";

/** Keeps a section that is not heard at all from dividing 0 by 0. */
const TINY = 1e-30;

/** How a filter's controls move in the present block, as far as its cascade must know to hold back a burst. */
export class Motion {
  /** @param logarithm - The unrest of the cutoff's natural logarithm, as a Smoother has it. `cents` is that of its detune. */
  constructor(
    private readonly coefficients: Coefficients,
    private readonly logarithm: ControlSignal,
    private readonly cents: ControlSignal,
  ) {}

  @inline get straight(): bool {
    return this.coefficients.straight;
  }

  /** Whether the cutoff jumps, in a filter that is drained then. An LFO or an envelope has no unrest. */
  @inline get drains(): bool {
    return (this.logarithm.moves || this.cents.moves) && this.coefficients.request.strength != 0;
  }

  @inline get drainsLow(): bool {
    return this.coefficients.request.drainsLow != 0;
  }

  /**
   * The share of its ring that a section keeps through a frame of a jump, by the Drain of design/drain.ts.
   *
   * @param readout - As RingLimiter takes it.
   * @param pace - The cutoff's tangent, over the number of sections.
   */
  @inline kept(frame: i32, readout: Vector, pace: Vector): Vector {
    const request = this.coefficients.request;
    const boost = greater(this.coefficients.levels.lanes(frame), splat(0));
    const speed = splat(this.logarithm[frame] + this.cents[frame] * (Math.LN2 / 1200));
    const unrest = speed / (splat(1) + splat(request.perBoost) * boost);
    const excess = greater(unrest - splat(request.threshold) * pace * readout, splat(0));
    const whole = unrest * root(readout) + splat(TINY);
    return whole / (whole + splat(request.strength) * excess * excess);
  }
}
