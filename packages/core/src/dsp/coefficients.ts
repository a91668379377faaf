import { MAX_Q, MIN_Q, Smoothing } from "../constants";
import { CIRCUIT_ROW, MAX_FIELDS, ROW } from "../design/rows";
import { ControlSignal, SIGNAL_BYTES, MARGIN } from "./control-signal";
import { Smoother } from "./smoother";
import { Sample } from "./platform/lanes";
import { List } from "./platform/list";
import { equal, everyLane, laneNumbers, LANES, magnitude, splat, Vector } from "./platform/vector";
import { BEND, CoefficientRequest, CONTROL_ERROR, settlingSeconds, SHORTEST_SPAN } from "./coefficient-request";
import { Part } from "./unit";
import { UnitContext } from "./unit-context";

const FIELDS = memory.data(MAX_FIELDS * SIGNAL_BYTES, 16);
const PARABOLA = memory.data(SIGNAL_BYTES, 16);

/** All of a filter but its cutoff: Q, gain, drive and morph -> the fields of its rows, as design/rows.ts has them. */
export class Coefficients extends Part {
  readonly Q: Smoother = this.parameter(MIN_Q, MAX_Q, 1, Smoothing.Logarithmic);
  private readonly gain: Smoother = this.parameter(-120, 120, 0, Smoothing.Linear);
  private readonly drive: Smoother = this.parameter(0, 48, 0, Smoothing.Linear);
  private readonly morph: Smoother = this.parameter(0, 1, 0, Smoothing.Linear);
  readonly sections: i32 = <i32>this.option();
  readonly isCircuit: bool = this.option() != 0;
  /** As design/settling.ts has it. */
  private readonly settlingCycles: f64 = this.option();

  /** The gain, or a circuit's drive. */
  readonly level: Smoother = this.isCircuit ? this.drive : this.gain;
  /** A signal for each field. Those that move last until the next filter's are computed. */
  readonly fields: List<ControlSignal> = List.of<ControlSignal>(this.isCircuit ? CIRCUIT_ROW : this.sections * ROW);
  /** That of the last frame. */
  readonly request: CoefficientRequest = CoefficientRequest.withFields(this.fields.length);
  /** Whether the fields move, and run nearly straight from one end of the block to the other. */
  straight: bool = false;
  private readonly fitted: ControlSignal = new ControlSignal();
  private moved: bool = false;

  constructor(readonly context: UnitContext) {
    super(context);
    for (let field = 0; field < this.fields.length; field++) this.fields[field] = new ControlSignal();
  }

  @inline get lastQ(): Vector {
    return splat(this.Q.value);
  }

  @inline get levels(): ControlSignal {
    return this.level.signal;
  }

  @inline get missingAtZero(): Vector {
    return splat(this.request.missingAtZero);
  }

  @inline get gainAtNyquist(): Vector {
    return splat(this.request.gainAtNyquist);
  }

  /** Has the next jump of Q or gain take as long as the filter needs at a cutoff. */
  paceSmoothers(hz: f64): void {
    this.Q.shortest = this.level.shortest = this.sampleRate * settlingSeconds(this.settlingCycles, hz);
  }

  /** Makes `fields` the block that was last followed. */
  compute(frames: i32): void {
    const fields = this.fields;
    const moves = this.Q.signal.moves || this.level.signal.moves || this.morph.signal.moves;
    this.straight = false;
    if (moves) {
      for (let field = 0; field < fields.length; field++) fields[field].open(FIELDS + field * SIGNAL_BYTES);
      this.fill(0, frames - 1, true);
    } else if (this.computeAt(0) || this.moved) {
      for (let field = 0; field < fields.length; field++) fields[field].hold(splat(this.request[field]));
    }
    this.moved = moves;
  }

  /** Tells whether the rows have changed. */
  private computeAt(frame: i32): bool {
    return this.request.set(this.Q.signal[frame], this.level.signal[frame], this.morph.signal[frame]);
  }

  private place(frame: i32): void {
    const fields = this.fields;
    this.computeAt(frame);
    for (let field = 0; field < fields.length; field++) fields[field][frame] = this.request[field];
  }

  /** @param whole - Whether the stretch is all of the block, so that a field which stands still through it can be held. */
  private fill(first: i32, last: i32, whole: bool): void {
    const fields = this.fields;
    const middle = (first + last) >> 1;
    // Slow controls are computed three times a block, where the result may depend on how blocks are cut.
    if (!this.context.fixedBlocks || last - first < SHORTEST_SPAN) {
      for (let frame = first; frame <= last; frame++) this.place(frame);
    } else if (
      this.isSlow(this.Q, first, last) &&
      this.isSlow(this.level, first, last) &&
      this.isSlow(this.morph, first, last) &&
      this.computeThrice(first, last)
    ) {
      this.straight = whole;
      for (let field = 0; field < fields.length; field++) {
        const signal = fields[field];
        const value = signal[first];
        if (whole && value == signal[middle] && value == signal[last]) signal.hold(splat(value));
        else fitParabola(signal, first, last, signal);
      }
    } else {
      this.fill(first, middle, false);
      this.fill(middle + 1, last, false);
    }
  }

  private isSlow(smoother: Smoother, first: i32, last: i32): bool {
    const control = smoother.signal;
    const fitted = this.fitted;
    if (!control.moves) return true;
    const error = splat(CONTROL_ERROR * (smoother.logarithmic ? control[first] : smoother == this.morph ? 1 : 10));
    fitted.open(PARABOLA);
    fitParabola(control, first, last, fitted);
    const controls = control.values;
    let slow = equal(error, error);
    for (let frame = first; frame <= last; frame += LANES) {
      // The last vector overlaps the one before, so that it stays within the stretch.
      const at = min(frame, last + 1 - LANES) * sizeof<Sample>();
      slow &= magnitude(load<Vector>(at, PARABOLA + MARGIN) - load<Vector>(controls + at)) <= error;
    }
    return everyLane(slow);
  }

  /** Computes the ends and the middle of a stretch, and tells whether the rows run nearly straight through them. */
  private computeThrice(first: i32, last: i32): bool {
    const middle = (first + last) >> 1;
    const share = <f64>(middle - first) / <f64>(last - first);
    this.place(first);
    this.place(middle);
    this.place(last);
    for (let field = 0; field < this.fields.length; field++) {
      const signal = this.fields[field];
      const bend = signal[first] + share * (signal[last] - signal[first]) - signal[middle];
      if (2 * abs(bend) > BEND * (abs(signal[first]) + abs(signal[last])) + 1e-15) return false;
    }
    return true;
  }
}

/** Writes the parabola through the ends and the middle of a stretch of a signal. */
function fitParabola(through: ControlSignal, first: i32, last: i32, to: ControlSignal): void {
  const span = <f64>(last - first);
  const half = <f64>((last - first) >> 1);
  const start = through[first];
  const early = (through[(first + last) >> 1] - start) / half;
  const bend = ((through[last] - start) / span - early) / (span - half);
  const slope = early - half * bend;
  let offsets = laneNumbers();
  let at = to.values + first * sizeof<Sample>();
  const end = to.values + last * sizeof<Sample>();
  do {
    store<Vector>(at, splat(start) + offsets * (splat(slope) + offsets * splat(bend)));
    offsets += splat(LANES);
  } while ((at += sizeof<Vector>()) <= end);
}
