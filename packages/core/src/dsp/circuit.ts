import {
  CIRCUIT_ROW,
  CLIPPER,
  DAMPING,
  DECAY,
  FEEDBACK,
  INPUT,
  KNEE,
  MIX,
  OUTPUT,
  RADIUS,
  READOUT,
  SECOND,
} from "../design/rows";
import { Audio } from "./audio";
import { ControlSignal } from "./control-signal";
import { List } from "./platform/list";
import { anyLane, choose, greater, lesser, magnitude, root, splat, Vector } from "./platform/vector";
import { HEADROOM, RingLimiter } from "./ring-limiter";

/** No setting of the controls, however it moves, takes the output past this. */
const RAIL = 2.5;
/** Newton's method stops at a step this small. The error that is left is about its square. */
const CONVERGED = 1e-3;
const MAX_STEPS = 8;

/**
 * A saturating feedback loop around two state-variable sections, solved with no unit delay: the sections
 * answer an input u at once with gain × u + stored, which leaves one equation, v = target - loop × saturate(v).
 */
@unmanaged
export class Circuit {
  private band1: Vector;
  private low1: Vector;
  private band2: Vector;
  private low2: Vector;

  /** Multiplies all that it stores. */
  scale(factor: Vector): void {
    this.band1 *= factor;
    this.low1 *= factor;
    this.band2 *= factor;
    this.low2 *= factor;
  }

  /** Hardware starts to oscillate from its own noise. A nudge to a circuit at rest does the same, and alike in every render. */
  nudge(size: Vector): void {
    const stored = magnitude(this.band1) + magnitude(this.low1) + magnitude(this.band2) + magnitude(this.low2);
    this.band1 += choose(stored < size / splat(100), size, splat(0));
  }

  /** As Cascade's, with `fields` a circuit's row. */
  process(
    audio: Audio,
    warped: ControlSignal,
    fields: List<ControlSignal>,
    limiter: RingLimiter,
    from: i32,
    to: i32,
    shift: i32,
  ): void {
    const one = splat(1);
    const clips = fields[CLIPPER][0] != 0;
    const clipper = fields[CLIPPER].lanes(0);
    const knee = fields[KNEE].lanes(0);
    let band1 = this.band1;
    let low1 = this.low1;
    let band2 = this.band2;
    let low2 = this.low2;
    const radius1 = fields[RADIUS].lanes(0);
    const radius2 = fields[SECOND + RADIUS].lanes(0);
    const damping1 = fields[DAMPING].lanes(0);
    const damping2 = fields[SECOND + DAMPING].lanes(0);
    let coefficientsMove = false;
    for (let field = FEEDBACK; field < CIRCUIT_ROW; field++) if (fields[field].moves) coefficientsMove = true;
    const readouts = fields[READOUT];
    const limits = readouts.moves || !limiter.isIdle(readouts.lanes(0) * readouts.lanes(0));
    let feedback = one,
      input = one,
      ofU = one,
      ofBandpass1 = one,
      ofLowpass1 = one,
      ofBandpass2 = one,
      ofLowpass2 = one;

    let frame = from;
    do {
      if (frame == from || coefficientsMove) {
        const output = fields[OUTPUT].lanes(frame);
        feedback = fields[FEEDBACK].lanes(frame);
        input = fields[INPUT].lanes(frame);
        ofU = output * fields[MIX].lanes(frame);
        ofBandpass1 = output * fields[MIX + 1].lanes(frame);
        ofLowpass1 = output * fields[MIX + 2].lanes(frame);
        ofBandpass2 = output * fields[MIX + 3].lanes(frame);
        ofLowpass2 = output * fields[MIX + 4].lanes(frame);
      }
      if (limits) {
        const readout = readouts.lanes(frame);
        const decay = lesser(one, warped.lanes(frame) * fields[DECAY].lanes(frame) * splat(<f64>(1 << shift)));
        const factor = limiter.next(readout, readout * readout, decay, splat(HEADROOM));
        band1 *= factor;
        low1 *= factor;
        band2 *= factor;
        low2 *= factor;
      }
      const g1 = warped.lanes(frame) * radius1;
      const g2 = warped.lanes(frame) * radius2;
      const scale1 = one / (one + g1 * (g1 + damping1));
      const scale2 = one / (one + g2 * (g2 + damping2));
      const gain1 = g1 * scale1;
      const gain2 = g2 * scale2;
      // How much of u reaches the first lowpass, and the second bandpass and lowpass, within the frame.
      const toLow1 = g1 * gain1;
      const toBand2 = gain2 * toLow1;
      const toLow2 = g2 * toBand2;
      // And how much of it reaches the output.
      const through = ofU + ofBandpass1 * gain1 + ofLowpass1 * toLow1 + ofBandpass2 * toBand2 + ofLowpass2 * toLow2;
      const loop = feedback * (clips ? splat(0) - gain1 : toLow2);
      const linear = one / (one + loop);
      // Each sample waits for the last, so the target is one weighted sum of the integrators, and not a walk through them.
      const across = feedback * g2 * gain2;
      const ofBand1 = across * gain1;
      const ofLow1 = across * (one - toLow1);
      const ofBand2 = feedback * gain2;
      const ofLow2 = feedback - across;

      let at = frame << shift;
      do {
        // Each output, if u were 0.
        const bandpass1 = scale1 * band1 - gain1 * low1;
        const lowpass1 = low1 + g1 * bandpass1;
        const bandpass2 = scale2 * band2 + gain2 * (lowpass1 - low2);
        const lowpass2 = low2 + g2 * bandpass2;

        let u = input * audio[at];
        let target: Vector;
        if (clips) {
          u += knee * u * u * u;
          u /= root(one + u * u);
          target = (bandpass1 + gain1 * u) * (one / clipper);
        } else {
          target = u - ofBand1 * band1 - (ofLow1 * low1 + (ofBand2 * band2 + ofLow2 * low2));
        }
        const saturated = Circuit.solve(target, loop, linear, knee);
        u = clips ? u + feedback * clipper * saturated : saturated;

        // The next sample waits for u, so it comes last in each sum.
        band1 = bandpass1 + bandpass1 - band1 + (gain1 + gain1) * u;
        low1 = lowpass1 + lowpass1 - low1 + (toLow1 + toLow1) * u;
        band2 = bandpass2 + bandpass2 - band2 + (toBand2 + toBand2) * u;
        low2 = lowpass2 + lowpass2 - low2 + (toLow2 + toLow2) * u;
        const output =
          ofBandpass1 * bandpass1 +
          ofLowpass1 * lowpass1 +
          ofBandpass2 * bandpass2 +
          ofLowpass2 * lowpass2 +
          through * u;
        // In this order, NaN ends up at the rail too.
        audio[at] = greater(splat(-RAIL), lesser(splat(RAIL), output));
      } while (++at < (frame + 1) << shift);
    } while (++frame < to);
    this.band1 = band1;
    this.low1 = low1;
    this.band2 = band2;
    this.low2 = low2;
  }

  /** saturate(v), by Newton's method. The first guess is the linear circuit's, and one step is mostly enough. */
  @inline private static solve(target: Vector, loop: Vector, linear: Vector, knee: Vector): Vector {
    let v = target * linear;
    let saturated = Circuit.step(v, target, loop, knee);
    for (let steps = 1; steps < MAX_STEPS; steps++) {
      const next = target - loop * saturated;
      const unsettled = magnitude(next - v) > splat(CONVERGED);
      if (!anyLane(unsettled)) break;
      // A lane that has settled stays put, so no lane's result depends on another's.
      v = choose(unsettled, next, v);
      saturated = Circuit.step(v, target, loop, knee);
    }
    return saturated;
  }

  /** saturate = p / √q, and its derivative is slope / (q √q): one division gives the tangent's value at the next guess. */
  @inline private static step(v: Vector, target: Vector, loop: Vector, knee: Vector): Vector {
    const square = v * v;
    const p = v + knee * v * square;
    const slope = splat(1) + splat(3) * knee * square;
    const q = splat(1) + p * p;
    return (p * q + slope * (target - v)) / (q * root(q) + loop * slope);
  }
}
