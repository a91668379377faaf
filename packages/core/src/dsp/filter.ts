// One block of one filter: controls -> glides -> cutoff and shape -> cascade or circuit.
import { Bypass, CEILING, OSCILLATING_Q } from "../constants";
import { Audio, SIDES } from "./audio";
import { Cascade } from "./cascade";
import { Circuit } from "./circuit";
import { Coupling } from "./coupling";
import { Curve, CURVE_BYTES, CUTOFF_BYTES, MARGIN } from "./curve";
import { Ends, ENDS_STATE } from "./ends";
import { Glide, SHORTEST_HOLD } from "./glide";
import { Halfband, HALFBAND_STATE } from "./halfband";
import { Maths } from "./maths";
import { CELL } from "./platform/columns";
import { List } from "./platform/list";
import { LANES, lesser, splat, Vector } from "./platform/vector";
import { RING_LIMITER_STATE, RingLimiter } from "./ring-limiter";
import { Setup } from "./setup";
import { Shape } from "./shape";
import { State } from "./state";

const FREQUENCY = memory.data(CURVE_BYTES, 16);
const DETUNE = memory.data(CURVE_BYTES, 16);
const DETUNED = memory.data(CUTOFF_BYTES, 16);
const WARPED = memory.data(CUTOFF_BYTES, 16);

/** A filter for two channels. It works in place, and trusts its audio to be finite. */
export class Filter {
  /** The cutoff in Hz at the last frame, detune included. */
  hz: f64 = NaN;
  /** Whether the last block left all that the next one needs, if no control moves. */
  private repeatable: bool = false;
  private readonly sides: List<FilterLanes>;
  private readonly detuned: Curve = new Curve();
  private readonly sampleRate: f64;

  constructor(
    readonly frequency: Glide,
    readonly detune: Glide,
    readonly shape: Shape,
    setup: Setup,
  ) {
    const sides = List.of<FilterLanes>(SIDES);
    for (let side = 0; side < SIDES; side++) sides[side] = new FilterLanes(shape, setup);
    this.sides = sides;
    this.sampleRate = setup.sampleRate;
  }

  /**
   * @param onset - The frame at which a note starts, or -1.
   * @param tidies - Whether upkeep is due after this block, as it must be about once a chunk.
   */
  process(audio: Audio, frames: i32, onset: i32, tidies: bool): void {
    let cutoff: Curve | null = null;
    if (frames < SHORTEST_HOLD || !this.steady) {
      cutoff = this.follow(frames, onset);
      this.shape.tune(frames);
    }
    for (let side = 0; side < SIDES; side++) this.sides[side].process(audio.side(side), cutoff, frames, tidies);
    // The channels share a cutoff, so one speaks for both.
    this.repeatable = this.sides[0].ends.idle;
    if (tidies) this.shape.paceGlides(this.hz, this.sampleRate);
  }

  /** Passes a block that has no input and no tail. */
  rest(frames: i32, onset: i32, tidies: bool): void {
    this.follow(frames, onset);
    this.repeatable = false;
    for (let side = 0; tidies && side < SIDES; side++) this.sides[side].tidy();
    if (tidies) this.shape.paceGlides(this.hz, this.sampleRate);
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
    return this.repeatable && this.frequency.steady && this.detune.steady && this.shape.steady;
  }

  /** Returns the cutoff. */
  private follow(frames: i32, onset: i32): Curve {
    const frequency = this.frequency;
    frequency.follow(frames, onset, FREQUENCY);
    this.detune.follow(frames, onset, DETUNE);
    this.shape.follow(frames, onset);

    let cutoff = frequency.curve;
    const cents = this.detune.curve;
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
  readonly ends: Ends;
  private inputCoupling: Coupling | null = null;
  private outputCoupling: Coupling | null = null;
  /** It has one of these two. */
  private cascade: Cascade | null = null;
  private circuit: Circuit | null = null;
  /** The circuit's. A cascade has its own. */
  private readonly limiter: RingLimiter;
  /** One for each doubling of the rate, and then one for each halving. */
  private readonly halfbands: List<Halfband>;
  private readonly warped: Curve = new Curve();

  constructor(
    private readonly shape: Shape,
    private readonly setup: Setup,
  ) {
    const sections = shape.sections;
    const halfbands = List.of<Halfband>(2 * setup.doublings);
    const state = new State(2 * sections + halfbands.length * HALFBAND_STATE + 2);
    for (let i = 0; i < halfbands.length; i++) halfbands[i] = new Halfband(state);
    const history = new State(ENDS_STATE + (sections + 1) * RING_LIMITER_STATE);
    this.state = state;
    this.history = history;
    this.ends = new Ends(history);
    this.limiter = history.make<RingLimiter>();
    this.halfbands = halfbands;
    if (shape.isCircuit) this.circuit = state.make<Circuit>();
    else this.cascade = new Cascade(sections, state, history);
    if (setup.coupled) {
      this.inputCoupling = state.make<Coupling>();
      this.outputCoupling = state.make<Coupling>();
    }
  }

  /**
   * The shape has been tuned for this block.
   *
   * @param cutoff - Null if it stands where it stood throughout the last block, away from the ends.
   */
  process(audio: Audio, cutoff: Curve | null, frames: i32, tidies: bool): void {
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
    if (tidies) this.tidy();
  }

  get silent(): bool {
    return this.state.silent && !this.oscillates;
  }

  tidy(): void {
    const circuit = this.circuit;
    const cascade = this.cascade;
    this.state.flush();
    this.limiter.flush();
    if (cascade) cascade.flush();
    if (circuit && this.oscillates)
      circuit.nudge(splat(0.3 * (1 - OSCILLATING_Q / this.shape.Q.value)) * this.ends.running);
  }

  private get oscillates(): bool {
    return this.circuit != null && this.shape.Q.value > OSCILLATING_Q && this.setup.bypass != Bypass.Always;
  }

  private filter(audio: Audio, cutoff: Curve | null, frames: i32): void {
    const setup = this.setup;
    const ends = this.ends;
    const cascade = this.cascade;
    const circuit = this.circuit;
    const gain = this.shape.level.curve;
    if (setup.bypass == Bypass.Always || (setup.bypass == Bypass.WhenFlat && !gain.moves && gain[0] == 0)) {
      if (cascade) cascade.scale(splat(0));
      return;
    }

    if (cutoff) {
      if (setup.hasEnds) ends.before(audio, cutoff, this.shape.tuning, setup, frames);
      this.warp(cutoff, frames);
    }
    const drains = ends.draining && !this.state.silent;
    const step = drains ? 1 : frames;
    for (let frame = 0; frame < frames; frame += step) {
      if (cascade) cascade.process(audio, this.warped, this.shape.fields, frame, frame + step, setup.doublings);
      if (circuit) circuit.process(audio, this.warped, this.shape.fields, this.limiter, frame, frame + step, setup.doublings);
      if (drains && cascade) cascade.scale(ends.keep(frames - frame, setup));
      if (drains && circuit) circuit.scale(ends.keep(frames - frame, setup));
    }
    ends.after(audio, setup, frames);
  }

  /** The bilinear transform maps the analog frequency tan(π f / fs) to f. */
  private warp(cutoff: Curve, frames: i32): void {
    const setup = this.setup;
    const warped = this.warped;
    const ceiling = splat(setup.hasEnds ? CEILING * setup.sampleRate : Infinity);
    const radians = splat(Math.PI / setup.rate) * this.ends.running;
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
