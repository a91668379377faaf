import { Blueprint, Tuning } from "../design/blueprint";
import { CIRCUIT_ROW, MAX_FIELDS, ROW } from "../design/rows";
import { countSections, tune } from "../design/tune";
import { Curve, CURVE_BYTES } from "./curve";
import { Glide } from "./glide";
import { List, Numbers } from "./platform/list";
import { equal, everyLane, laneNumbers, LANES, magnitude, splat } from "./platform/vector";

/** Shorter stretches are tuned frame by frame. */
const SHORTEST_SPAN = 8;
/** A control is slow where it is this close to a parabola: as a share of its value, of 10 dB, or of a morph's range. */
const CONTROL_ERROR = 1e-5;
/** The most that a field may bend between the ends of a stretch. A parabola is then right to about 1e-5. */
const BEND = 0.002;

const CONTROLS = memory.data(4 * CURVE_BYTES, 16);
const FIELDS = memory.data(MAX_FIELDS * CURVE_BYTES, 16);
const PARABOLA = memory.data(CURVE_BYTES, 16);

/** All of a filter but its cutoff: Q, gain, drive and morph -> glides -> the fields of its rows, as design/rows.ts has them. */
export class Shape {
  /** A curve for each field. Those that move last until the next shape is tuned. */
  readonly fields: List<Curve>;
  /** The last frame that was tuned. */
  readonly tuning: Tuning = new Tuning(NaN, NaN, NaN, NaN);
  readonly rows: Numbers;
  /** The rows at the start and in the middle of a stretch. */
  private readonly early: Numbers;
  private readonly middle: Numbers;
  private readonly fitted: Curve = new Curve();
  /** Stands at 0. */
  private readonly unused: Curve = new Curve();
  private moved: bool = false;

  /** @param interpolates - Whether slow controls are tuned three times a block. This makes the result depend on block cuts. */
  constructor(
    readonly blueprint: Blueprint,
    readonly Q: Glide,
    readonly gain: Glide,
    readonly drive: Glide,
    readonly morph: Glide,
    private readonly interpolates: bool,
  ) {
    const count = blueprint.circuit ? CIRCUIT_ROW : countSections(blueprint) * ROW;
    const fields = List.of<Curve>(count);
    for (let field = 0; field < count; field++) fields[field] = new Curve();
    this.fields = fields;
    this.rows = List.of<f64>(count);
    this.early = List.of<f64>(count);
    this.middle = List.of<f64>(count);
  }

  follow(frames: i32, onset: i32): void {
    this.Q.follow(frames, onset, CONTROLS);
    this.gain.follow(frames, onset, CONTROLS + CURVE_BYTES);
    this.drive.follow(frames, onset, CONTROLS + 2 * CURVE_BYTES);
    this.morph.follow(frames, onset, CONTROLS + 3 * CURVE_BYTES);
  }

  /** Makes `fields` the block that was last followed. */
  tune(frames: i32): void {
    const fields = this.fields;
    const moves = this.qMoves || this.level.moves || this.morphMoves;
    if (moves) {
      for (let field = 0; field < fields.length; field++) fields[field].open(FIELDS + field * CURVE_BYTES);
      this.fill(0, frames - 1, true);
    } else if (this.tuneAt(0) || this.moved) {
      for (let field = 0; field < fields.length; field++) fields[field].hold(splat(this.rows[field]));
    }
    this.moved = moves;
  }

  /** A shelf ignores Q. */
  private get qMoves(): bool {
    return this.Q.curve.moves && (this.blueprint.band || !this.blueprint.boosts);
  }

  private get morphMoves(): bool {
    return this.morph.curve.moves && this.blueprint.morphs;
  }

  /** A circuit has a drive where a shelf or a peak has a gain. */
  private get level(): Curve {
    return this.blueprint.circuit ? this.drive.curve : this.blueprint.boosts ? this.gain.curve : this.unused;
  }

  /** Tells whether the rows have changed. */
  private tuneAt(frame: i32): bool {
    const tuning = this.tuning;
    const Q = this.Q.curve[frame];
    const level = this.level[frame];
    const morph = this.morph.curve[frame];
    if (Q == tuning.Q && level == tuning.gain && morph == tuning.morph) return false;
    tuning.Q = Q;
    tuning.gain = tuning.drive = level;
    tuning.morph = morph;
    tune(this.blueprint, tuning, this.rows);
    return true;
  }

  /** @param whole - Whether the stretch is all of the block, so that a field which stands still through it can be held. */
  private fill(first: i32, last: i32, whole: bool): void {
    const fields = this.fields;
    if (!this.interpolates || last - first < SHORTEST_SPAN) {
      for (let frame = first; frame <= last; frame++) {
        this.tuneAt(frame);
        for (let field = 0; field < fields.length; field++) fields[field][frame] = this.rows[field];
      }
    } else if (this.controlsAreSlow(first, last) && this.tuneThrice(first, last)) {
      for (let field = 0; field < fields.length; field++) {
        const curve = fields[field];
        const value = this.rows[field];
        if (whole && value == this.early[field] && value == this.middle[field]) {
          curve.hold(splat(value));
          continue;
        }
        curve[first] = this.early[field];
        curve[(first + last) >> 1] = this.middle[field];
        curve[last] = value;
        fitParabola(curve, first, last, curve);
      }
    } else {
      const middle = (first + last) >> 1;
      this.fill(first, middle, false);
      this.fill(middle + 1, last, false);
    }
  }

  private controlsAreSlow(first: i32, last: i32): bool {
    return (
      (!this.qMoves || this.isSlow(this.Q.curve, first, last)) &&
      (!this.level.moves || this.isSlow(this.level, first, last)) &&
      (!this.morphMoves || this.isSlow(this.morph.curve, first, last))
    );
  }

  private isSlow(control: Curve, first: i32, last: i32): bool {
    const isRatio = control == this.Q.curve && !this.blueprint.decibelQ;
    const error = splat(CONTROL_ERROR * (isRatio ? control[first] : control == this.morph.curve ? 1 : 10));
    const fitted = this.fitted;
    fitted.open(PARABOLA);
    fitParabola(control, first, last, fitted);
    let slow = equal(error, error);
    for (let frame = first; frame <= last; frame += LANES) {
      // The last vector overlaps the one before, so that it stays within the stretch.
      const at = min(frame, last + 1 - LANES);
      slow &= magnitude(fitted.read(at) - control.read(at)) <= error;
    }
    return everyLane(slow);
  }

  /** Tunes the ends and the middle of a stretch, and tells whether the rows run nearly straight through them. */
  private tuneThrice(first: i32, last: i32): bool {
    const rows = this.rows;
    this.tuneAt(first);
    for (let field = 0; field < rows.length; field++) this.early[field] = rows[field];
    this.tuneAt((first + last) >> 1);
    for (let field = 0; field < rows.length; field++) this.middle[field] = rows[field];
    this.tuneAt(last);
    const share = <f64>((last - first) >> 1) / <f64>(last - first);
    for (let field = 0; field < rows.length; field++) {
      const start = this.early[field];
      const bend = start + share * (rows[field] - start) - this.middle[field];
      if (2 * abs(bend) > BEND * (abs(start) + abs(rows[field])) + 1e-15) return false;
    }
    return true;
  }
}

/** Writes the parabola through the ends and the middle of a stretch of a curve. */
function fitParabola(through: Curve, first: i32, last: i32, to: Curve): void {
  const span = <f64>(last - first);
  const half = <f64>((last - first) >> 1);
  const start = through[first];
  const early = (through[(first + last) >> 1] - start) / half;
  const bend = ((through[last] - start) / span - early) / (span - half);
  const slope = early - half * bend;
  let offsets = laneNumbers();
  for (let frame = first; frame <= last; frame += LANES) {
    to.write(frame, splat(start) + offsets * (splat(slope) + offsets * splat(bend)));
    offsets += splat(LANES);
  }
}
