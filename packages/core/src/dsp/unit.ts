// The contract of a DSP unit. docs/contributing.md walks through one.
import { Smoothing } from "../constants";
import { Audio } from "./audio";
import { Smoother } from "./smoother";
import { UnitContext } from "./unit-context";

/**
 * A piece of a unit that has parameters or options of its own. It declares each as a field that `parameter` or `option`
 * initialises, and the build reads the names of those fields for the TypeScript side.
 *
 * A constructor takes `readonly context`, because AssemblyScript initialises fields before it calls `super`.
 */
export abstract class Part {
  constructor(readonly context: UnitContext) {}

  @inline get sampleRate(): f64 {
    return this.context.sampleRate;
  }

  /** A number that can move at any frame. Its `signal` is clamped and smoothed by the time that `process` is called. */
  protected parameter(min: f64, max: f64, initial: f64, smoothing: Smoothing): Smoother {
    return this.context.nextParameter(min, max, initial, smoothing);
  }

  /** A number that is fixed when the unit is made. */
  protected option(): f64 {
    return this.context.nextOption();
  }
}

/** Something that processes audio. It allocates only in its constructor. */
export abstract class Unit extends Part {
  /** Works in place on at most a chunk of finite samples. */
  abstract process(audio: Audio, frames: i32): void;

  /** Forgets all the sound that it holds. */
  abstract reset(): void;

  /** Whether its tail has died away, so that it would give silence for silence. It is not run while that is all it gets. */
  abstract isSilent(): bool;

  /** Zeroes what has decayed so far that it would slow the processor down. It is called about once a chunk. */
  abstract flushDenormals(): void;
}
