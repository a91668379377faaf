import { Bypass } from "../constants";
import { Part } from "./unit";

/** How a filter is run, whatever its shape. */
export class FilterSetup extends Part {
  /** The filter runs at 2 ** this times the sample rate. */
  readonly doublings: i32 = <i32>this.option();
  /** Whether it is the first in its series, which raises the rate, and whether it is the last, which lowers it again. */
  readonly upsamples: bool = this.option() != 0;
  readonly downsamples: bool = this.option() != 0;
  readonly minHz: f64 = this.option();
  readonly maxHz: f64 = this.option();
  /** Whether cutoff-extremes.ts applies. If not, the cutoff is only clamped. */
  readonly hasExtremes: bool = this.option() != 0;
  readonly bypass: Bypass = <i32>this.option();
  /** Whether it has a capacitor before and after it. */
  readonly coupled: bool = this.option() != 0;

  /** The rate at which the filter runs. */
  @inline get rate(): f64 {
    return this.sampleRate * <f64>((<i32>1) << this.doublings);
  }
}
