import { Smoothing } from "../constants";
import { ControlInput } from "./control-input";
import { ControlSignal } from "./control-signal";
import { List } from "./platform/list";
import { splat } from "./platform/vector";
import { SHORTEST_HOLD, Smoother } from "./smoother";

/**
 * What a unit is made from: the signals that feed its parameters, and its options, each in the order in which the unit
 * declares them. It smooths the parameters for it. The units of a synth's voices share one, so that is done only once.
 */
export class UnitContext {
  readonly inputs: List<ControlSignal | null>;
  readonly options: List<f64>;
  /** A host may put one in with a range of its own. The unit's declarations make the rest. */
  readonly smoothers: List<Smoother | null>;
  /** For a unit whose results are controls, such as the cutoff of an AutoWah: where they go. */
  outputs: List<ControlInput> | null = null;
  /** Whether any parameter may differ from the block before. */
  moved: bool = true;
  private parametersTaken: i32 = 0;
  private optionsTaken: i32 = 0;

  /** @param fixedBlocks - Whether blocks are always cut alike, so that the result may depend on the cuts, for speed. */
  constructor(
    readonly sampleRate: f64,
    readonly fixedBlocks: bool,
    parameters: i32,
    options: i32,
  ) {
    const inputs = List.of<ControlSignal | null>(parameters);
    const smoothers = List.of<Smoother | null>(parameters);
    for (let i = 0; i < parameters; i++) {
      inputs[i] = null;
      smoothers[i] = null;
    }
    this.inputs = inputs;
    this.smoothers = smoothers;
    this.options = List.of<f64>(options);
  }

  /** To be called before each unit is made from it. */
  rewind(): UnitContext {
    this.parametersTaken = this.optionsTaken = 0;
    return this;
  }

  nextOption(): f64 {
    return this.options[this.optionsTaken++];
  }

  nextParameter(min: f64, max: f64, initial: f64, smoothing: Smoothing): Smoother {
    const index = this.parametersTaken++;
    if (!this.smoothers[index]) this.setRange(index, min, max, initial, smoothing);
    return this.smoother(index);
  }

  /** A parameter that nothing feeds stays at its initial value. */
  setRange(index: i32, min: f64, max: f64, initial: f64, smoothing: Smoothing): void {
    let input = this.inputs[index];
    if (!input) (input = new ControlSignal()).hold(splat(initial));
    this.smoothers[index] = new Smoother(input, min, max, smoothing, initial, this.fixedBlocks);
  }

  @inline output(index: i32): ControlInput {
    return changetype<List<ControlInput>>(this.outputs)[index];
  }

  @inline smoother(index: i32): Smoother {
    return changetype<Smoother>(this.smoothers[index]);
  }

  /**
   * Brings every parameter up to the next block.
   *
   * @param onset - The frame at which a note starts, or -1.
   */
  follow(frames: i32, onset: i32): void {
    this.moved = false;
    for (let i = 0; i < this.smoothers.length; i++) {
      const smoother = this.smoother(i);
      if (smoother.steady && frames >= SHORTEST_HOLD) continue;
      smoother.follow(frames, onset);
      this.moved = true;
    }
  }

  /** Sets the time in which a jump is 99% done; 0 follows jumps exactly. */
  setSmoothing(seconds: f64): void {
    for (let i = 0; i < this.smoothers.length; i++) this.smoother(i).setDuration(seconds * this.sampleRate);
  }

  /** The next values are taken as they are. */
  reset(): void {
    for (let i = 0; i < this.smoothers.length; i++) this.smoother(i).reset();
  }

  /** Carries on the smoothing of another unit of the same class. */
  continueFrom(other: UnitContext): void {
    for (let i = 0; i < this.smoothers.length; i++) this.smoother(i).continueFrom(other.smoother(i));
  }
}
