import { CEILING, MIN_HZ, Smoothing } from "../constants";
import { Audio, SIDES } from "./audio";
import { Coefficients } from "./coefficients";
import { ControlSignal, VECTORS_BYTES } from "./control-signal";
import { FilterLanes } from "./filter-lanes";
import { FilterSetup } from "./filter-setup";
import { Maths } from "./maths";
import { Motion } from "./motion";
import { List } from "./platform/list";
import { LANES, splat } from "./platform/vector";
import { Smoother } from "./smoother";
import { Unit } from "./unit";
import { UnitContext } from "./unit-context";

const DETUNED = memory.data(VECTORS_BYTES, 16);

/** A filter for two channels: parameters -> cutoff and coefficients -> a cascade or a circuit. */
export class Filter extends Unit {
  private readonly frequency: Smoother = this.parameter(MIN_HZ, CEILING * this.sampleRate, 350, Smoothing.Logarithmic);
  private readonly detune: Smoother = this.parameter(-24000, 24000, 0, Smoothing.Linear);
  readonly coefficients: Coefficients = new Coefficients(this.context);
  private readonly setup: FilterSetup = new FilterSetup(this.context);

  /** The cutoff in Hz at the last frame, detune included. */
  hz: f64 = NaN;
  /** Whether the last block left all that the next one needs, if no parameter moves. That saves a tangent and a division. */
  private repeatable: bool = false;
  private readonly sides: List<FilterLanes> = List.of<FilterLanes>(SIDES);
  private readonly detuned: ControlSignal = new ControlSignal();

  constructor(readonly context: UnitContext) {
    super(context);
    const motion = new Motion(this.coefficients, this.frequency.unrest, this.detune.unrest);
    for (let side = 0; side < SIDES; side++) this.sides[side] = new FilterLanes(this.coefficients, this.setup, motion);
  }

  process(audio: Audio, frames: i32): void {
    let cutoff: ControlSignal | null = null;
    if (this.context.moved || !this.repeatable) {
      cutoff = this.cutoff(frames);
      this.coefficients.compute(frames);
    }
    for (let side = 0; side < SIDES; side++) this.sides[side].process(audio.side(side), cutoff, frames);
    // The channels share a cutoff, so one speaks for both.
    this.repeatable = this.sides[0].extremes.idle;
  }

  /** Takes the place of `process` for a block that has no input and no tail. */
  rest(frames: i32): void {
    this.cutoff(frames);
    this.repeatable = false;
  }

  reset(): void {
    this.repeatable = false;
    for (let side = 0; side < SIDES; side++) {
      this.sides[side].state.clear();
      this.sides[side].history.clear();
    }
  }

  isSilent(): bool {
    for (let side = 0; side < SIDES; side++) if (!this.sides[side].silent) return false;
    return true;
  }

  flushDenormals(): void {
    for (let side = 0; side < SIDES; side++) this.sides[side].flushDenormals();
    // Here, because this comes at the same frames however the blocks are cut.
    this.coefficients.paceSmoothers(this.hz);
  }

  private cutoff(frames: i32): ControlSignal {
    const frequency = this.frequency;
    let cutoff = frequency.signal;
    const cents = this.detune.signal;
    // No detune lifts a frequency of 0.
    if ((cents.moves || cents[0] != 0) && (cutoff.moves || cutoff[0] > frequency.min)) {
      const detuned = this.detuned;
      detuned.openVectors(DETUNED, cutoff.moves || cents.moves);
      const end = detuned.moves ? frames : 1;
      const min = splat(frequency.min);
      const max = splat(frequency.max);
      let frame = 0;
      do {
        const hz = cutoff.read(frame) * Maths.exp(cents.read(frame) * splat(Math.LN2 / 1200));
        detuned.write(frame, Maths.clamp(hz, min, max));
      } while ((frame += LANES) < end);
      cutoff = detuned;
    }
    this.hz = cutoff[frames - 1];
    return cutoff;
  }
}
