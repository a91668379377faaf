import type { Layout } from "../design/layout.js";
import { CIRCUIT_ROW, ROW } from "../design/rows.js";
import { countSections, tune, type Tuning } from "../design/tune.js";
import type { Kernel } from "./kernel/kernel.js";
import { DRIVE_AT, GAIN_AT, LANE, MAX_FIELDS, Q_AT, RESIDUAL_AT, ROWS_AT, SHAPE_AT } from "./kernel/memory.js";

/** Shorter stretches are tuned frame by frame. */
const SHORTEST_SPAN = 8;
/** A control is slow where it is this close to a parabola: as a share of its value, or of 10 dB. */
const CONTROL_ERROR = 1e-5;
/** The most that a field may bend between the ends of a stretch. A parabola is then right to about 1e-5. */
const BEND = 0.002;

const EVERY_FIELD = -1;

/** Turns the lanes of Q, gain and drive into the rows that the kernel runs. */
export class Shape {
  /** The rows at the last frame that was tuned. */
  readonly rows: Float64Array;
  private readonly tuning: Tuning = { Q: NaN, gain: NaN, drive: NaN };
  /** A bit for each field of a row that has a value for each frame, in every section. */
  fields = 0;
  private qMoves = 0;
  private levelMoves = 0;
  /** A circuit has a drive where a linear filter has a gain. */
  private readonly levelAt: number;

  /** @param interpolates - Whether slow controls are tuned three times a block. This makes the result depend on block cuts. */
  constructor(
    private readonly layout: Layout,
    private readonly kernel: Kernel,
    private readonly interpolates: boolean,
  ) {
    this.rows = new Float64Array(layout.circuit ? CIRCUIT_ROW : countSections(layout) * ROW);
    this.levelAt = layout.circuit ? DRIVE_AT : GAIN_AT;
    tune(layout, { Q: 2, gain: 1, drive: 1 }, this.rows);
  }

  /** Returns 1 after writing rows for each frame, or 0 after writing those that they share. */
  place(frames: number, qMoves: number, levelMoves: number): number {
    this.qMoves = qMoves;
    this.levelMoves = levelMoves;
    this.fields = qMoves | levelMoves && this.layout.circuit ? EVERY_FIELD : 0;
    if (qMoves | levelMoves) this.fill(0, frames - 1);
    else this.tuneAt(0, SHAPE_AT, LANE);
    return qMoves | levelMoves;
  }

  /** Writes one frame's rows to `to`, with their fields `stride` apart. */
  private tuneAt(frame: number, to: number, stride: number): void {
    const { tuning, rows } = this;
    const { memory } = this.kernel;
    const Q = memory[Q_AT + frame * this.qMoves];
    const level = memory[this.levelAt + frame * this.levelMoves];
    if (Q !== tuning.Q || level !== tuning.gain) {
      tuning.Q = Q;
      tuning.gain = tuning.drive = level;
      tune(this.layout, tuning, rows);
    }
    for (let field = 0; field < rows.length; field++) memory[to + field * stride] = rows[field];
  }

  private fill(first: number, last: number): void {
    const { kernel } = this;
    if (!this.interpolates || last - first < SHORTEST_SPAN) {
      this.fields = EVERY_FIELD;
      for (let frame = first; frame <= last; frame++) this.tuneAt(frame, SHAPE_AT + frame, LANE);
    } else if (
      (!this.qMoves || this.isSlow(Q_AT, first, last)) &&
      (!this.levelMoves || this.isSlow(this.levelAt, first, last)) &&
      this.tuneThrice(first, last)
    ) {
      for (let field = 0, at = ROWS_AT; field < this.rows.length; field++, at++) {
        const to = SHAPE_AT + field * LANE + first;
        if ((this.fields >> (field % ROW)) & 1)
          kernel.parabola(to, last - first, at, at + MAX_FIELDS, at + 2 * MAX_FIELDS);
        else kernel.memory[to] = kernel.memory[at];
      }
    } else {
      this.fields = EVERY_FIELD;
      const middle = (first + last) >> 1;
      this.fill(first, middle);
      this.fill(middle + 1, last);
    }
  }

  private isSlow(lane: number, first: number, last: number): boolean {
    const { memory } = this.kernel;
    const from = lane + first;
    this.kernel.parabola(RESIDUAL_AT, last - first, from, lane + ((first + last) >> 1), lane + last);
    const error = CONTROL_ERROR * (lane === Q_AT && !this.layout.decibelQ ? memory[from] : 10);
    for (let i = 0; i < last - first; i++)
      if (Math.abs(memory[RESIDUAL_AT + i] - memory[from + i]) > error) return false;
    return true;
  }

  /** Tunes the ends and the middle of a stretch, and tells whether the rows run nearly straight through them. */
  private tuneThrice(first: number, last: number): boolean {
    const { memory } = this.kernel;
    for (let i = 0; i < 3; i++) this.tuneAt(first + (((last - first) * i) >> 1), ROWS_AT + i * MAX_FIELDS, 1);
    const share = ((last - first) >> 1) / (last - first);
    for (let at = ROWS_AT; at < ROWS_AT + this.rows.length; at++) {
      const start = memory[at];
      const end = memory[at + 2 * MAX_FIELDS];
      const bend = start + share * (end - start) - memory[at + MAX_FIELDS];
      if (2 * Math.abs(bend) > BEND * (Math.abs(start) + Math.abs(end)) + 1e-15) return false;
      if (bend !== 0 || start !== end) this.fields |= 1 << ((at - ROWS_AT) % ROW);
    }
    return true;
  }
}
