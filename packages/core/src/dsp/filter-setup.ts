import { Bypass } from "../constants";

/** How a filter is run, whatever its shape. */
export class FilterSetup {
  /**
   * @param doublings - The filter runs at 2 ** this times the sample rate.
   * @param upsamples - Whether it is the first in its series, which raises the rate. The last one lowers it again.
   * @param hasExtremes - Whether cutoff-extremes.ts applies. If not, the cutoff is only clamped.
   * @param coupled - Whether it has a capacitor before and after it.
   */
  constructor(
    readonly sampleRate: f64,
    readonly doublings: i32,
    readonly upsamples: bool,
    readonly downsamples: bool,
    readonly minHz: f64,
    readonly maxHz: f64,
    readonly hasExtremes: bool,
    readonly bypass: Bypass,
    readonly coupled: bool,
  ) {}

  /** The rate at which the filter runs. */
  @inline get rate(): f64 {
    return this.sampleRate * <f64>((<i32>1) << this.doublings);
  }
}
