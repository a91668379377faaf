import { Bypass, CEILING, OSCILLATING_Q } from "../constants";
import { Audio } from "./audio";
import { Cascade } from "./cascade";
import { Circuit } from "./circuit";
import { Coefficients } from "./coefficients";
import { ControlSignal, VECTORS_BYTES, MARGIN } from "./control-signal";
import { Coupling } from "./coupling";
import { CutoffExtremes, EXTREMES_STATE } from "./cutoff-extremes";
import { FilterSetup } from "./filter-setup";
import { Halfband, HALFBAND_STATE } from "./halfband";
import { Maths } from "./maths";
import { Motion } from "./motion";
import { CELL } from "./platform/columns";
import { List } from "./platform/list";
import { anyLane, lesser, splat, Vector } from "./platform/vector";
import { RING_LIMITER_STATE, RingLimiter } from "./ring-limiter";
import { State } from "./state";

const WARPED = memory.data(VECTORS_BYTES, 16);

/** As much of a filter as fits in one vector: two channels, or four voices. */
export class FilterLanes {
  /** All that sounds on after the input has stopped. */
  readonly state: State;
  /** What it remembers of its controls. */
  readonly history: State;
  readonly extremes: CutoffExtremes;
  private inputCoupling: Coupling | null = null;
  private outputCoupling: Coupling | null = null;
  /** It has one of these two. */
  private cascade: Cascade | null = null;
  private circuit: Circuit | null = null;
  /** The circuit's. A cascade has its own. */
  private readonly limiter: RingLimiter;
  /** One for each doubling of the rate, and then one for each halving. */
  private readonly halfbands: List<Halfband>;
  private readonly warped: ControlSignal = new ControlSignal();

  constructor(
    private readonly coefficients: Coefficients,
    private readonly setup: FilterSetup,
    motion: Motion,
  ) {
    const sections = coefficients.sections;
    const halfbands = List.of<Halfband>(2 * setup.doublings);
    const state = new State(2 * sections + halfbands.length * HALFBAND_STATE + 2);
    for (let i = 0; i < halfbands.length; i++) halfbands[i] = new Halfband(state);
    const history = new State(EXTREMES_STATE + (sections + 1) * RING_LIMITER_STATE);
    this.state = state;
    this.history = history;
    this.extremes = new CutoffExtremes(history);
    this.limiter = history.make<RingLimiter>();
    this.halfbands = halfbands;
    if (coefficients.isCircuit) this.circuit = state.make<Circuit>();
    else this.cascade = new Cascade(sections, state, history, motion);
    if (setup.coupled) {
      this.inputCoupling = state.make<Coupling>();
      this.outputCoupling = state.make<Coupling>();
    }
  }

  /**
   * The coefficients have been computed for this block.
   *
   * @param cutoff - Null if it stands where it stood throughout the last block, away from the extremes.
   */
  process(audio: Audio, cutoff: ControlSignal | null, frames: i32): void {
    const setup = this.setup;
    const doublings = setup.doublings;
    const inputCoupling = this.inputCoupling;
    const outputCoupling = this.outputCoupling;
    if (inputCoupling) inputCoupling.process(audio, frames, setup.sampleRate);
    for (let i = 0; setup.upsamples && i < doublings; i++) this.halfbands[i].upsample(audio, frames << i);
    this.filter(audio, cutoff, frames);
    for (let i = doublings - 1; setup.downsamples && i >= 0; i--) {
      this.halfbands[doublings + i].downsample(audio, frames << i, this.circuit != null);
    }
    if (outputCoupling) outputCoupling.process(audio, frames, setup.sampleRate);
  }

  get silent(): bool {
    return this.state.silent && !this.oscillates;
  }

  flushDenormals(): void {
    const circuit = this.circuit;
    const cascade = this.cascade;
    this.state.flush();
    this.limiter.flush();
    if (cascade) cascade.flush();
    if (circuit && this.oscillates)
      circuit.nudge((splat(0.3) - splat(0.3 * OSCILLATING_Q) / this.coefficients.lastQ) * this.extremes.running);
  }

  private get oscillates(): bool {
    return (
      this.circuit != null &&
      anyLane(this.coefficients.lastQ > splat(OSCILLATING_Q)) &&
      this.setup.bypass != Bypass.Always
    );
  }

  private filter(audio: Audio, cutoff: ControlSignal | null, frames: i32): void {
    const setup = this.setup;
    const extremes = this.extremes;
    const cascade = this.cascade;
    const circuit = this.circuit;
    const gain = this.coefficients.levels;
    if (setup.bypass == Bypass.Always || (setup.bypass == Bypass.WhenFlat && !gain.moves && gain.startsAtZero)) {
      if (cascade) cascade.scale(splat(0));
      return;
    }

    if (cutoff) {
      if (setup.hasExtremes) extremes.before(audio, cutoff, this.coefficients, setup, frames);
      this.warp(cutoff, frames);
    }
    const drains = extremes.draining && !this.state.silent;
    const step = drains ? 1 : frames;
    for (let frame = 0; frame < frames; frame += step) {
      if (cascade) cascade.process(audio, this.warped, this.coefficients.fields, frame, frame + step, setup.doublings);
      if (circuit)
        circuit.process(
          audio,
          this.warped,
          this.coefficients.fields,
          this.limiter,
          frame,
          frame + step,
          setup.doublings,
        );
      if (!drains) continue;
      const kept = extremes.keep(frames - frame, setup);
      if (cascade) cascade.scale(kept);
      if (circuit) circuit.scale(kept);
    }
    extremes.after(audio, setup, frames);
  }

  /** The bilinear transform maps the analog frequency tan(π f / fs) to f. */
  private warp(cutoff: ControlSignal, frames: i32): void {
    const setup = this.setup;
    const warped = this.warped;
    const ceiling = splat(setup.hasExtremes ? CEILING * setup.sampleRate : Infinity);
    const radians = splat(Math.PI / setup.rate) * this.extremes.running;
    warped.openVectors(WARPED, cutoff.moves);
    const cutoffs = cutoff.values;
    const end = cutoff.moves ? frames * CELL : 1;
    let at = 0;
    do {
      store<Vector>(at, Maths.tan(lesser(load<Vector>(cutoffs + at), ceiling) * radians), WARPED + MARGIN);
    } while ((at += sizeof<Vector>()) < end);
    // WARPED is every filter's, and a cutoff that stands still may be needed again.
    if (!cutoff.moves) warped.hold(warped.read(0));
  }
}
