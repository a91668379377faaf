import { ControlSignal, SIGNAL_BYTES } from "./control-signal";
import { Smoother } from "./smoother";
import { Maths } from "./maths";
import { LANES, lesser, splat, Vector } from "./platform/vector";

const BASE = memory.data(SIGNAL_BYTES, 16);
const OCTAVES = memory.data(SIGNAL_BYTES, 16);
const SPAN = memory.data(SIGNAL_BYTES, 16);

/** The frequencies over which an effect sweeps: from a base up by some octaves, evenly in Hz. */
export class Range {
  private readonly span: ControlSignal = new ControlSignal();

  /** @param top - The most that the range may reach. */
  constructor(
    private readonly base: Smoother,
    private readonly octaves: Smoother,
    private readonly top: f64,
  ) {}

  follow(frames: i32): void {
    const base = this.base.signal;
    const octaves = this.octaves.signal;
    const span = this.span;
    this.base.follow(frames, -1, BASE);
    this.octaves.follow(frames, -1, OCTAVES);
    span.openCutoffs(SPAN, base.moves || octaves.moves);
    for (let frame = 0; frame < (span.moves ? frames : 1); frame += LANES) {
      const high = base.read(frame) * Maths.exp(octaves.read(frame) * splat(Math.LN2));
      span.write(frame, lesser(high, splat(this.top)) - base.read(frame));
    }
  }

  /** @param position - From 0 to 1. */
  @inline hz(frame: i32, position: Vector): Vector {
    return this.base.signal.splat(frame) + this.span.splat(frame) * position;
  }
}
