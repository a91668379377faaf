import { MAX_SETTLING } from "../constants";
import { allocate } from "./platform/heap";

// Moving coefficients are asked for three times in a stretch, and a parabola is laid through those.
/** No stretch is halved below this many frames. */
export const SHORTEST_SPAN = 8;
/** A control is slow where it is this close to a parabola: as a share of its value, of 10 dB, or of a morph's range. */
export const CONTROL_ERROR = 1e-5;
/** The most that a field may bend between the ends of a stretch. A parabola is then right to about 1e-5. */
export const BEND = 0.002;

/** The least time that a jump of Q or gain takes, so that the filter can follow. `cycles` is as design/settling.ts has it. */
export function settlingSeconds(cycles: f64, hz: f64): f64 {
  return Math.min(MAX_SETTLING, cycles / hz);
}

/** process/coefficient-computer.ts: fills in a request from its controls, with the code that `design` uses. */
declare function computeCoefficients(request: CoefficientRequest): void;

/** A filter's coefficients at one setting of its controls. All of it is float64s, and its rows follow it in memory. */
@unmanaged
export class CoefficientRequest {
  Q: f64;
  /** The gain, or a circuit's drive. */
  level: f64;
  morph: f64;
  /** How much of the input a drained filter lacks of its gain at a cutoff of 0. */
  missingAtZero: f64;
  gainAtNyquist: f64;
  /** The Drain of design/drain.ts. */
  strength: f64;
  threshold: f64;
  drainsLow: f64;
  perBoost: f64;

  static withFields(count: i32): CoefficientRequest {
    const request = changetype<CoefficientRequest>(allocate(offsetof<CoefficientRequest>() + 8 * count));
    request.Q = NaN;
    return request;
  }

  /** A field of the rows, as design/rows.ts has them. */
  @inline @operator("[]") get(field: i32): f64 {
    return load<f64>(changetype<usize>(this) + 8 * field, offsetof<CoefficientRequest>());
  }

  /** Tells whether anything has changed. */
  @inline set(Q: f64, level: f64, morph: f64): bool {
    if (Q == this.Q && level == this.level && morph == this.morph) return false;
    this.Q = Q;
    this.level = level;
    this.morph = morph;
    computeCoefficients(this);
    return true;
  }
}
