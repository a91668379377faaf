// Second-order sections in series, each a trapezoidal state-variable filter (Zavalishin's TPT form).
import { BAND, DAMPING, HIGH, LOW, RADIUS, ROW } from "../design/rows";
import { Audio } from "./audio";
import { ControlSignal, FRAMES_PER_VECTOR } from "./control-signal";
import { Motion } from "./motion";
import { CELL, COLUMN, Columns } from "./platform/columns";
import { List } from "./platform/list";
import { anyLane, lesser, splat, Vector } from "./platform/vector";
import { HEADROOM, RingLimiter } from "./ring-limiter";
import { State } from "./state";

/** A section's two integrators. */
@unmanaged
export class Section {
  band: Vector;
  low: Vector;

  @inline scale(factor: Vector): void {
    this.band *= factor;
    this.low *= factor;
  }
}

/** The coefficients of one section: three columns, with a cell for each frame, or only the first if they stand still. */
const TABLE = 3 * COLUMN;
/** For two sections: how the integrators move. The columns are the drive, the bandpass's loss, and the lowpass's drive. */
const POLES = memory.data(2 * TABLE, 16);
/** For two sections: the output's share of the input, and of each integrator's last two values. */
const ZEROS = memory.data(2 * TABLE, 16);

export class Cascade {
  readonly sections: List<Section>;

  private readonly limiters: List<RingLimiter>;

  /**
   * @param history - Holds the limiters, which remember the controls and make no sound.
   * @param motion - Null for a filter that has no controls.
   */
  constructor(
    count: i32,
    state: State,
    history: State,
    private readonly motion: Motion | null,
  ) {
    const sections = List.of<Section>(count);
    const limiters = List.of<RingLimiter>(count);
    for (let i = 0; i < count; i++) {
      sections[i] = state.make<Section>();
      limiters[i] = history.make<RingLimiter>();
    }
    this.sections = sections;
    this.limiters = limiters;
  }

  flush(): void {
    for (let i = 0; i < this.limiters.length; i++) this.limiters[i].flush();
  }

  /** Multiplies all that it stores. */
  scale(factor: Vector): void {
    for (let i = 0; i < this.sections.length; i++) this.sections[i].scale(factor);
  }

  /**
   * Filters the frames from `from` up to `to`, in place. The audio has 2 ** `shift` frames for each of those.
   *
   * @param warped - The tangent of the cutoff.
   * @param fields - A row for each section.
   */
  process(audio: Audio, warped: ControlSignal, fields: List<ControlSignal>, from: i32, to: i32, shift: i32): void {
    // One section waits on its own feedback, so a second one in the same loop is nearly free.
    for (let first = 0; first < this.sections.length; first += 2)
      this.processPair(first, audio, warped, fields, from, to, shift);
  }

  /** Runs the section at `first` and, if there is one, the next. */
  @inline private processPair(
    first: i32,
    audio: Audio,
    warped: ControlSignal,
    fields: List<ControlSignal>,
    from: i32,
    to: i32,
    shift: i32,
  ): void {
    const sections = this.sections;
    const last = min(first + 1, sections.length - 1);
    const polesMove = warped.moves || hasMovingPoles(fields, first * ROW) || hasMovingPoles(fields, last * ROW);
    const zerosMove = hasMovingZeros(fields, first * ROW) || hasMovingZeros(fields, last * ROW);
    const plain = !zerosMove && isAllPole(fields, first * ROW) && isAllPole(fields, last * ROW);
    const poleStep = polesMove ? CELL >> shift : 0;
    const zeroStep = zerosMove ? CELL >> shift : 0;

    const headroom = splat(HEADROOM / sections.length);
    const motion = this.motion;
    const drains = motion != null && motion.drains;
    const straight = motion != null && motion.straight;
    let calm = !drains;
    for (let i = first; i <= last; i++) {
      const table = (i - first) * TABLE;
      placePoles(POLES + table, warped, fields, i * ROW, polesMove ? from : 0, polesMove ? to : 1);
      placeZeros(ZEROS + table, fields, i * ROW, zerosMove ? from : 0, zerosMove ? to : 1);
      if (!zerosMove && this.limiters[i].isIdle(readoutOf(ZEROS + table))) continue;
      if (!straight || !this.limiters[i].isCalm(fields[i * ROW + DAMPING].lanes(to - 1), headroom)) calm = false;
    }

    // The audio is filtered in one run, which is broken only before a frame for which a section has to be scaled.
    let start = from;
    // Where none can have to be, the limiters take all the frames as one.
    const span = calm ? to - from : 1;
    for (let frame = from + span - 1; frame < to; frame++) {
      for (let i = first; i <= last; i++) {
        const table = (i - first) * TABLE;
        const damping = fields[i * ROW + DAMPING].lanes(frame);
        const readout = readoutOf(ZEROS + table + (zerosMove ? frame * CELL : 0));
        const decay = decayOf(POLES + table + (polesMove ? frame * CELL : 0), damping, span << shift);
        const factor = this.limiters[i].next(damping, readout, decay, headroom);
        let kept = splat(1);
        if (motion && drains)
          kept = motion.kept(frame, readout, warped.lanes(frame) * splat(<f64>(1 << shift) / sections.length));
        if (!anyLane(factor * kept < splat(1))) continue;
        if (start < frame)
          runPair(audio, sections[first], sections[last], start << shift, frame << shift, poleStep, zeroStep, plain);
        start = frame;
        sections[i].band *= factor * kept;
        sections[i].low *= motion && motion.drainsLow ? factor * kept : factor;
      }
    }
    runPair(audio, sections[first], sections[last], start << shift, to << shift, poleStep, zeroStep, plain);
  }
}

function hasMovingPoles(fields: List<ControlSignal>, row: i32): bool {
  return fields[row + DAMPING].moves || fields[row + RADIUS].moves;
}

/** A highpass's output depends on the damping too; see `placeZeros`. */
function hasMovingZeros(fields: List<ControlSignal>, row: i32): bool {
  const high = fields[row + HIGH];
  if (high.moves || fields[row + BAND].moves || fields[row + LOW].moves) return true;
  return fields[row + DAMPING].moves && !high.startsAtZero;
}

function isAllPole(fields: List<ControlSignal>, row: i32): bool {
  return fields[row + HIGH].startsAtZero && fields[row + BAND].startsAtZero;
}

/** The share of its ring that a section loses in some frames of the audio, from a cell of POLES. */
function decayOf(cell: usize, damping: Vector, frames: i32): Vector {
  const drive = changetype<Columns>(cell).first;
  return lesser(splat(0.5 * frames) * drive * damping, splat(1));
}

function runPair(
  audio: Audio,
  first: Section,
  second: Section,
  from: i32,
  to: i32,
  poleStep: i32,
  zeroStep: i32,
  plain: bool,
): void {
  if (plain) Loop.run(audio, first, second, from, to, poleStep, 0, true);
  else Loop.run(audio, first, second, from, to, poleStep, zeroStep, false);
}

/** The square of the gain from a section's integrators to its output, from a cell of ZEROS. */
function readoutOf(cell: usize): Vector {
  const zeros = changetype<Columns>(cell);
  return zeros.second * zeros.second + zeros.third * zeros.third;
}

function placePoles(
  table: usize,
  warped: ControlSignal,
  fields: List<ControlSignal>,
  row: i32,
  from: i32,
  to: i32,
): void {
  const radii = fields[row + RADIUS];
  const dampings = fields[row + DAMPING];
  const coefficientsMove = radii.moves || dampings.moves;
  const cutoffMoves = warped.moves;
  const tangents = warped.values;
  let radius = radii.read(0);
  let damping = dampings.read(0);
  let tangent = warped.read(0);
  let frame = from & -FRAMES_PER_VECTOR;
  do {
    if (cutoffMoves) tangent = load<Vector>(tangents + frame * CELL);
    if (coefficientsMove) {
      radius = radii.read(frame);
      damping = dampings.read(frame);
    }
    const g = radius * tangent;
    const loop = g + damping;
    const drive = (g + g) / (splat(1) + g * loop);
    const cell = table + frame * CELL;
    store<Vector>(cell, drive);
    store<Vector>(cell, drive * loop, COLUMN);
    store<Vector>(cell, drive * g, 2 * COLUMN);
  } while ((frame += FRAMES_PER_VECTOR) < to);
}

/** The highpass is the input less the other two outputs, and each of those is the mean of an integrator's last two values. */
function placeZeros(table: usize, fields: List<ControlSignal>, row: i32, from: i32, to: i32): void {
  const highs = fields[row + HIGH];
  const bands = fields[row + BAND];
  const lows = fields[row + LOW];
  const dampings = fields[row + DAMPING];
  let frame = from & -FRAMES_PER_VECTOR;
  do {
    const high = highs.read(frame);
    const cell = table + frame * CELL;
    store<Vector>(cell, high);
    store<Vector>(cell, splat(0.5) * (bands.read(frame) - high * dampings.read(frame)), COLUMN);
    store<Vector>(cell, splat(0.5) * (lows.read(frame) - high), 2 * COLUMN);
  } while ((frame += FRAMES_PER_VECTOR) < to);
}

abstract class Loop {
  /**
   * Runs two sections, or one if they are the same.
   *
   * @param poleStep - Bytes by which a frame of the audio moves on in POLES. `zeroStep` is the same for ZEROS.
   * @param plain - Whether both are lowpasses with no zeros, which saves a third of the work.
   */
  @inline static run(
    audio: Audio,
    first: Section,
    second: Section,
    from: i32,
    to: i32,
    poleStep: i32,
    zeroStep: i32,
    plain: bool,
  ): void {
    let band1 = first.band;
    let low1 = first.low;
    let band2 = second.band;
    let low2 = second.low;
    let poleAt = from * poleStep;
    let zeroAt = from * zeroStep;
    const end = audio.from(to);
    audio = audio.from(from);
    do {
      const poles = POLES + (poleAt & -CELL);
      const zeros = ZEROS + (zeroAt & -CELL);
      let input = audio[0];
      let band = Loop.nextBand(poles, input, band1, low1);
      let low = Loop.nextLow(poles, input, band1, low1);
      let output = Loop.output(zeros, input, band1 + band, low1 + low, plain);
      band1 = band;
      low1 = low;
      if (second != first) {
        input = output;
        band = Loop.nextBand(poles + TABLE, input, band2, low2);
        low = Loop.nextLow(poles + TABLE, input, band2, low2);
        output = Loop.output(zeros + TABLE, input, band2 + band, low2 + low, plain);
        band2 = band;
        low2 = low;
      }
      audio[0] = output;
      poleAt += poleStep;
      zeroAt += zeroStep;
    } while ((audio = audio.from(1)) != end);
    second.band = band2;
    second.low = low2;
    first.band = band1;
    first.low = low1;
  }

  @inline private static nextBand(cell: usize, input: Vector, band: Vector, low: Vector): Vector {
    const poles = changetype<Columns>(cell);
    return band - poles.second * band + poles.first * (input - low);
  }

  @inline private static nextLow(cell: usize, input: Vector, band: Vector, low: Vector): Vector {
    const poles = changetype<Columns>(cell);
    return low + poles.first * band + poles.third * (input - low);
  }

  @inline private static output(cell: usize, input: Vector, bands: Vector, lows: Vector, plain: bool): Vector {
    const zeros = changetype<Columns>(cell);
    return plain ? zeros.third * lows : zeros.third * lows + (zeros.first * input + zeros.second * bands);
  }
}
