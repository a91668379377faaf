import { CHUNK, Smoothing } from "../../constants";
import { Audio, FRAME, SIDES } from "../audio";
import { ControlSignal, SIGNAL_BYTES } from "../control-signal";
import { Smoother } from "../smoother";
import { Maths } from "../maths";
import { List } from "../platform/list";
import { greater, LANES, lesser, magnitude, root, splat, Vector } from "../platform/vector";
import { SweepRange } from "./sweep-range";
import { State } from "../state";
import { Unit } from "../unit";
import { UnitContext } from "../unit-context";

/** The tables behind Tone's follower take no notice of a sample under the first, and never read a level under the second. */
const GATE = 1.0 / 1023;
const LEAST_LEVEL = 1.0 / 8191;

const BOOST = memory.data(SIGNAL_BYTES, 16);
const CUTOFFS = memory.data(CHUNK * FRAME, 16);

@unmanaged
class Level {
  value: Vector;
}

/** Turns the level of a sound into a cutoff, as Tone's AutoWah does: rectifier -> one-pole -> square root -> range. */
export class Follower extends Unit {
  private readonly range: SweepRange = new SweepRange(this.context);
  /** The level in dB at which the top of the range is reached. */
  private readonly sensitivity: Smoother = this.parameter(-120, 120, 0, Smoothing.Linear);
  /** That of the one-pole, in Hz. */
  private readonly corner: Smoother = this.parameter(1e-5, 1e5, 5, Smoothing.Logarithmic);

  private readonly state: State = new State(SIDES);
  private readonly sides: List<Level> = List.of<Level>(SIDES);
  private readonly boost: ControlSignal = new ControlSignal();

  constructor(readonly context: UnitContext) {
    super(context);
    for (let side = 0; side < SIDES; side++) this.sides[side] = this.state.make<Level>();
  }

  reset(): void {
    this.state.clear();
  }

  isSilent(): bool {
    return this.state.silent;
  }

  flushDenormals(): void {
    this.state.flush();
  }

  /** Leaves the audio as it is, and writes the cutoff to the context's output. */
  process(audio: Audio, frames: i32): void {
    const boost = this.boost;
    const decibels = this.sensitivity.signal;
    const cutoff = this.context.output(0);
    // As in Tone, an AutoWah's range ends at Nyquist.
    this.range.prepare(frames, this.sampleRate / 2);
    boost.openVectors(BOOST, decibels.moves);
    for (let frame = 0; frame < (boost.moves ? frames : 1); frame += LANES) {
      boost.write(frame, Maths.exp(decibels.read(frame) * splat(-Math.LN10 / 20)));
    }
    for (let side = 0; side < SIDES; side++)
      this.run(this.sides[side], audio.side(side), Audio.at(CUTOFFS).side(side), frames);

    // Both channels get the mean of their cutoffs.
    for (let frame = 0; frame < frames; frame++) {
      const at = CUTOFFS + frame * FRAME;
      store<f64>(cutoff.samples + 8 * frame, (load<f64>(at) + load<f64>(at, 8)) / 2);
    }
    cutoff.take(frames);
  }

  private run(level: Level, audio: Audio, cutoffs: Audio, frames: i32): void {
    const radians = splat((2 * Math.PI) / this.sampleRate);
    let value = level.value;
    for (let frame = 0; frame < frames; frame++) {
      const size = lesser(magnitude(audio[frame]) * this.boost.splat(frame), splat(1));
      const rectified = Maths.clamp(splat(1.5) * (size - splat(GATE)), splat(0), size);
      const rate = lesser(radians * this.corner.signal.splat(frame), splat(1));
      value = (splat(1) - rate) * value + rate * rectified;
      cutoffs[frame] = this.range.hz(frame, root(greater(value, splat(LEAST_LEVEL))));
    }
    level.value = value;
  }
}
