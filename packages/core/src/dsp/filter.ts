// One block of one filter: controls -> smoothers -> cutoff and coefficients -> cascade or circuit.
import { Bypass, CEILING, OSCILLATING_Q } from "../constants";
import { Audio, SIDES } from "./audio";
import { Cascade } from "./cascade";
import { Circuit } from "./circuit";
import { Coupling } from "./coupling";
import { ControlSignal, SIGNAL_BYTES, CUTOFF_BYTES, MARGIN } from "./control-signal";
import { CutoffExtremes, EXTREMES_STATE } from "./cutoff-extremes";
import { Smoother, SHORTEST_HOLD } from "./smoother";
import { Halfband, HALFBAND_STATE } from "./halfband";
import { Maths } from "./maths";
import { CELL } from "./platform/columns";
import { List } from "./platform/list";
import { LANES, lesser, splat, Vector } from "./platform/vector";
import { RING_LIMITER_STATE, RingLimiter } from "./ring-limiter";
import { FilterSetup } from "./filter-setup";
import { Coefficients } from "./coefficients";
import { State } from "./state";

const FREQUENCY = memory.data(SIGNAL_BYTES, 16);
const DETUNE = memory.data(SIGNAL_BYTES, 16);
const DETUNED = memory.data(CUTOFF_BYTES, 16);
const WARPED = memory.data(CUTOFF_BYTES, 16);

/** A filter for two channels. It works in place, and trusts its audio to be finite. */
export class Filter {
  /** The cutoff in Hz at the last frame, detune included. */
  hz: f64 = NaN;
  /** Whether the last block left all that the next one needs, if no control moves. */
  private repeatable: bool = false;
  private readonly sides: List<FilterLanes>;
  private readonly detuned: ControlSignal = new ControlSignal();
  private readonly sampleRate: f64;

  constructor(
    readonly frequency: Smoother,
    readonly detune: Smoother,
    readonly coefficients: Coefficients,
    setup: FilterSetup,
  ) {
    const sides = List.of<FilterLanes>(SIDES);
    for (let side = 0; side < SIDES; side++) sides[side] = new FilterLanes(coefficients, setup);
    this.sides = sides;
    this.sampleRate = setup.sampleRate;
  }

  /**
   * @param onset - The frame at which a note starts, or -1.
   * @param flushes - Whether upkeep is due after this block, as it must be about once a chunk.
   */
  process(audio: Audio, frames: i32, onset: i32, flushes: bool): void {
    let cutoff: ControlSignal | null = null;
    if (frames < SHORTEST_HOLD || !this.steady) {
      cutoff = this.follow(frames, onset);
      this.coefficients.computeCoefficients(frames);
    }
    for (let side = 0; side < SIDES; side++) this.sides[side].process(audio.side(side), cutoff, frames, flushes);
    // The channels share a cutoff, so one speaks for both.
    this.repeatable = this.sides[0].extremes.idle;
    if (flushes) this.coefficients.paceSmoothers(this.hz, this.sampleRate);
  }

  /** Passes a block that has no input and no tail. */
  rest(frames: i32, onset: i32, flushes: bool): void {
    this.follow(frames, onset);
    this.repeatable = false;
    for (let side = 0; flushes && side < SIDES; side++) this.sides[side].flushDenormals();
    if (flushes) this.coefficients.paceSmoothers(this.hz, this.sampleRate);
  }

  /** Whether it would give silence for silence. */
  get silent(): bool {
    for (let side = 0; side < SIDES; side++) if (!this.sides[side].silent) return false;
    return true;
  }

  /** Silences the tail, and takes the cutoff as it comes. */
  reset(): void {
    this.repeatable = false;
    for (let side = 0; side < SIDES; side++) {
      this.sides[side].state.clear();
      this.sides[side].history.clear();
    }
  }

  private get steady(): bool {
    return this.repeatable && this.frequency.steady && this.detune.steady && this.coefficients.steady;
  }

  /** Returns the cutoff. */
  private follow(frames: i32, onset: i32): ControlSignal {
    const frequency = this.frequency;
    frequency.follow(frames, onset, FREQUENCY);
    this.detune.follow(frames, onset, DETUNE);
    this.coefficients.follow(frames, onset);

    let cutoff = frequency.signal;
    const cents = this.detune.signal;
    // No detune lifts a frequency of 0.
    if ((cents.moves || cents[0] != 0) && (cutoff.moves || cutoff[0] > frequency.min)) {
      const detuned = this.detuned;
      detuned.openCutoffs(DETUNED, cutoff.moves || cents.moves);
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
    else this.cascade = new Cascade(sections, state, history);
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
  process(audio: Audio, cutoff: ControlSignal | null, frames: i32, flushes: bool): void {
    const setup = this.setup;
    const doublings = setup.doublings;
    const inputCoupling = this.inputCoupling;
    const outputCoupling = this.outputCoupling;
    if (inputCoupling) inputCoupling.process(audio, frames, setup);
    for (let i = 0; setup.upsamples && i < doublings; i++) this.halfbands[i].upsample(audio, frames << i);
    this.filter(audio, cutoff, frames);
    for (let i = doublings - 1; setup.downsamples && i >= 0; i--) {
      this.halfbands[doublings + i].downsample(audio, frames << i, this.circuit != null);
    }
    if (outputCoupling) outputCoupling.process(audio, frames, setup);
    if (flushes) this.flushDenormals();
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
      circuit.nudge(splat(0.3 * (1 - OSCILLATING_Q / this.coefficients.Q.value)) * this.extremes.running);
  }

  private get oscillates(): bool {
    return this.circuit != null && this.coefficients.Q.value > OSCILLATING_Q && this.setup.bypass != Bypass.Always;
  }

  private filter(audio: Audio, cutoff: ControlSignal | null, frames: i32): void {
    const setup = this.setup;
    const extremes = this.extremes;
    const cascade = this.cascade;
    const circuit = this.circuit;
    const gain = this.coefficients.level.signal;
    if (setup.bypass == Bypass.Always || (setup.bypass == Bypass.WhenFlat && !gain.moves && gain[0] == 0)) {
      if (cascade) cascade.scale(splat(0));
      return;
    }

    if (cutoff) {
      if (setup.hasExtremes) extremes.before(audio, cutoff, this.coefficients.tuning, setup, frames);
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
      if (drains && cascade) cascade.scale(extremes.keep(frames - frame, setup));
      if (drains && circuit) circuit.scale(extremes.keep(frames - frame, setup));
    }
    extremes.after(audio, setup, frames);
  }

  /** The bilinear transform maps the analog frequency tan(π f / fs) to f. */
  private warp(cutoff: ControlSignal, frames: i32): void {
    const setup = this.setup;
    const warped = this.warped;
    const ceiling = splat(setup.hasExtremes ? CEILING * setup.sampleRate : Infinity);
    const radians = splat(Math.PI / setup.rate) * this.extremes.running;
    warped.openCutoffs(WARPED, cutoff.moves);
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
