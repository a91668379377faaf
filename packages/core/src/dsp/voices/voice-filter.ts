import { Smoothing } from "../../constants";
import { Coefficients } from "../coefficients";
import { ControlSignal, CUTOFF_BYTES, SIGNAL_BYTES } from "../control-signal";
import { FilterSetup } from "../filter-setup";
import { Motion } from "../motion";
import { greater, LANES, lesser, magnitude, splat } from "../platform/vector";
import { Smoother } from "../smoother";
import { VoiceSignals } from "../sources/source";
import { Part } from "../unit";
import { laneOf, withLane } from "./lane";

const CUTOFF = memory.data(CUTOFF_BYTES, 16);
const UNREST = memory.data(SIGNAL_BYTES, 16);

/** What the filters of a pool's voices have in common: their coefficients, and the range of their envelope's sweep. */
export class VoiceFilter extends Part {
  private readonly baseFrequency: Smoother = this.parameter(-1e6, 1e6, 200, Smoothing.Linear);
  private readonly octaves: Smoother = this.parameter(-20, 20, 3, Smoothing.Octaves);
  private readonly exponent: Smoother = this.parameter(-1e6, 1e6, 2, Smoothing.Linear);
  private readonly detune: Smoother = this.parameter(-24000, 24000, 0, Smoothing.Cents);
  readonly coefficients: Coefficients = new Coefficients(this.context);
  readonly setup: FilterSetup = new FilterSetup(this.context);
  private readonly cutoff: ControlSignal = new ControlSignal();
  /** That of the cutoff's logarithm, from all that the voices share but the detune. */
  private readonly unrest: ControlSignal = new ControlSignal();
  readonly motion: Motion = new Motion(this.coefficients, this.unrest, this.detune.unrest);

  /**
   * Comes once in each block, before any voice.
   *
   * @param shift - The synth's cents on every cutoff.
   */
  prepare(shift: Smoother, frames: i32): void {
    this.context.follow(frames, -1);
    this.coefficients.compute(frames);
    this.coefficients.paceSmoothers(Math.max(this.baseFrequency.value, 1));
    this.followJumps(shift.unrest, frames);
  }

  private followJumps(cents: ControlSignal, frames: i32): void {
    const base = this.baseFrequency;
    const octaves = this.octaves.unrest;
    const unrest = this.unrest;
    if (!(base.unrest.moves || octaves.moves || cents.moves)) return unrest.hold(splat(0));
    unrest.open(UNREST);
    for (let frame = 0; frame < frames; frame++) {
      const share = base.unrest[frame] / Math.max(base.signal[frame], 1);
      unrest[frame] = share + (octaves[frame] + cents[frame] / 1200) * Math.LN2;
    }
  }

  /** The cutoff in Hz of some voices: from the base frequency up by some octaves, as the envelope to its exponent. */
  sweep(voices: VoiceSignals, frames: i32): ControlSignal {
    const base = this.baseFrequency.signal;
    const octaves = this.octaves.signal;
    const exponent = this.exponent.signal;
    const detune = this.detune.signal;
    const brightness = voices.brightness;
    const heights = voices.envelope;
    const cutoff = this.cutoff;
    const rangeMoves = base.moves || octaves.moves || brightness.moves || detune.moves;
    const squares = !exponent.moves && exponent[0] == 2;
    const raises = !squares && (exponent.moves || exponent[0] != 1);
    const min = splat(this.setup.minHz);
    const max = splat(this.setup.maxHz);

    cutoff.openCutoffs(CUTOFF, heights.moves || rangeMoves || exponent.moves);
    const count = cutoff.moves ? frames : 1;
    let bottom = splat(0);
    let span = splat(0);
    for (let frame = 0; frame < count; frame++) {
      if (frame == 0 || rangeMoves) {
        bottom = brightness.read(frame) * base.splat(frame) * detune.splat(frame);
        span = bottom * (octaves.splat(frame) - splat(1));
      }
      let height = heights.read(frame);
      if (squares) height *= height;
      for (let lane = 0; raises && lane < LANES; lane++) {
        height = withLane(height, lane, Math.pow(laneOf(magnitude(height), lane), exponent[frame]));
      }
      // In this order, NaN ends up at the bottom.
      cutoff.write(frame, lesser(max, greater(min, bottom + span * height)));
    }
    return cutoff;
  }
}
