import { CIRCUIT_ROW, ROW } from "../../../design/rows";
import { BEND, CoefficientRequest, CONTROL_ERROR, SHORTEST_SPAN } from "../../coefficient-request";
import { ControlSignal } from "../../control-signal";
import { List } from "../../platform/list";
import { equal, everyLane, greater, LANES, magnitude, splat, Vector } from "../../platform/vector";
import { withLane } from "../../voices/lane";
import { VoiceSignal } from "../../voices/voice-signal";

/** As coefficients.ts, with a Q, a level and a morph for each voice. Lanes that are set alike ask for their rows once. */
export class VoiceCoefficients {
  /** A signal for each field. */
  readonly fields: List<ControlSignal>;
  readonly request: CoefficientRequest;
  /** Whether the fields move, and run nearly straight from one end of the block to the other. */
  straight: bool = false;
  /** As of the frame that was computed last. */
  lastQ: Vector = splat(NaN);
  missingAtZero: Vector = splat(0);
  gainAtNyquist: Vector = splat(0);

  private lastLevel: Vector = splat(0);
  private lastMorph: Vector = splat(0);
  private moved: bool = false;
  /** Where the fields are drawn. One group runs at a time, so all share these and the request. */
  private readonly drawn: List<VoiceSignal>;

  /**
   * @param levels - The gain, or a circuit's drive.
   * @param first - Those of the first group, if that has been made.
   */
  constructor(
    readonly sections: i32,
    readonly isCircuit: bool,
    private readonly Q: VoiceSignal,
    readonly levels: VoiceSignal,
    private readonly morph: VoiceSignal,
    first: VoiceCoefficients | null,
  ) {
    const count = isCircuit ? CIRCUIT_ROW : sections * ROW;
    const fields = List.of<ControlSignal>(count);
    const drawn = first ? first.drawn : List.of<VoiceSignal>(count);
    for (let field = 0; field < count; field++) {
      fields[field] = new ControlSignal();
      if (!first) drawn[field] = new VoiceSignal();
    }
    this.fields = fields;
    this.drawn = drawn;
    this.request = first ? first.request : CoefficientRequest.withFields(count);
  }

  /** Makes `fields` the next block. */
  compute(frames: i32): void {
    const moves = this.Q.moves || this.levels.moves || this.morph.moves;
    const unchanged =
      equal(this.Q.read(0), this.lastQ) &
      equal(this.levels.read(0), this.lastLevel) &
      equal(this.morph.read(0), this.lastMorph);
    this.straight = false;
    if (!moves && !this.moved && everyLane(unchanged)) return;
    this.moved = moves;
    for (let field = 0; field < this.fields.length; field++) this.drawn[field].beginAudio();
    if (moves) this.fill(0, frames - 1, true);
    else this.place(0);
    for (let field = 0; field < this.fields.length; field++) {
      const drawn = this.drawn[field];
      if (moves && !(this.straight && isLevel(drawn, frames - 1))) this.fields[field].showVectors(drawn);
      else this.fields[field].hold(drawn.read(0));
    }
  }

  /** Asks for the rows of one frame. */
  private place(frame: i32): void {
    const request = this.request;
    for (let lane = 0; lane < LANES; lane++) {
      request.set(this.Q.inLane(lane, frame), this.levels.inLane(lane, frame), this.morph.inLane(lane, frame));
      for (let field = 0; field < this.drawn.length; field++) this.drawn[field].setLane(lane, frame, request[field]);
      this.missingAtZero = withLane(this.missingAtZero, lane, request.missingAtZero);
      this.gainAtNyquist = withLane(this.gainAtNyquist, lane, request.gainAtNyquist);
    }
    this.lastQ = this.Q.read(frame);
    this.lastLevel = this.levels.read(frame);
    this.lastMorph = this.morph.read(frame);
  }

  /** @param whole - Whether the stretch is all of the block. */
  private fill(first: i32, last: i32, whole: bool): void {
    const drawn = this.drawn;
    const middle = (first + last) >> 1;
    const shortest = last - first < SHORTEST_SPAN;
    if (shortest || this.areSlow(first, last)) {
      this.place(first);
      this.place(middle);
      this.place(last);
      if (last - first <= 2) return;
      if (this.runStraight(first, last)) {
        this.straight = whole;
        for (let field = 0; field < drawn.length; field++)
          if (!whole || !isLevel(drawn[field], last)) drawParabola(drawn[field], first, last);
        return;
      }
    }
    // A parabola through rows that bend sharply could leave the range in which the filter is stable.
    for (let field = 0; shortest && field < drawn.length; field++) {
      drawLine(drawn[field], first, middle);
      drawLine(drawn[field], middle, last);
    }
    if (shortest) return;
    this.fill(first, middle, false);
    this.fill(middle + 1, last, false);
  }

  private areSlow(first: i32, last: i32): bool {
    return (
      isNearParabola(this.Q, first, last, greater(magnitude(this.Q.read(first)), splat(1))) &&
      isNearParabola(this.levels, first, last, splat(10)) &&
      isNearParabola(this.morph, first, last, splat(1))
    );
  }

  private runStraight(first: i32, last: i32): bool {
    const middle = (first + last) >> 1;
    const share = splat(<f64>(middle - first) / <f64>(last - first));
    for (let field = 0; field < this.drawn.length; field++) {
      const start = this.drawn[field].read(first);
      const end = this.drawn[field].read(last);
      const bend = start + share * (end - start) - this.drawn[field].read(middle);
      if (!everyLane(magnitude(bend) <= splat(BEND / 2) * (magnitude(start) + magnitude(end)))) return false;
    }
    return true;
  }
}

/** Whether the ends and the middle of a block are equal. */
function isLevel(signal: VoiceSignal, last: i32): bool {
  return everyLane(equal(signal.read(0), signal.read(last >> 1)) & equal(signal.read(0), signal.read(last)));
}

/** The parabola through the ends and the middle of a stretch is start + offset × (slope + offset × bend). */
function bendOf(signal: VoiceSignal, first: i32, last: i32): Vector {
  const span = last - first;
  const half = span >> 1;
  const early = (signal.read(first + half) - signal.read(first)) / splat(half);
  return ((signal.read(last) - signal.read(first)) / splat(span) - early) / splat(span - half);
}

function slopeOf(signal: VoiceSignal, first: i32, last: i32, bend: Vector): Vector {
  return (signal.read(last) - signal.read(first)) / splat(last - first) - splat(last - first) * bend;
}

/** @param scale - What the error is a share of. */
function isNearParabola(signal: VoiceSignal, first: i32, last: i32, scale: Vector): bool {
  if (!signal.moves) return true;
  const start = signal.read(first);
  const bend = bendOf(signal, first, last);
  const slope = slopeOf(signal, first, last, bend);
  let error = splat(0);
  let offset = splat(0);
  for (let frame = first; frame <= last; frame++) {
    error = greater(error, magnitude(start + offset * (slope + offset * bend) - signal.read(frame)));
    offset += splat(1);
  }
  return everyLane(error <= splat(CONTROL_ERROR) * scale);
}

function drawParabola(signal: VoiceSignal, first: i32, last: i32): void {
  const bend = bendOf(signal, first, last);
  draw(signal, first, last, slopeOf(signal, first, last, bend), bend);
}

function drawLine(signal: VoiceSignal, first: i32, last: i32): void {
  draw(signal, first, last, slopeOf(signal, first, last, splat(0)), splat(0));
}

function draw(signal: VoiceSignal, first: i32, last: i32, slope: Vector, bend: Vector): void {
  const start = signal.read(first);
  const frames = signal.beginAudio();
  let offset = splat(1);
  for (let frame = first + 1; frame < last; frame++) {
    frames[frame] = start + offset * (slope + offset * bend);
    offset += splat(1);
  }
}
