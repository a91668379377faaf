import { Bypass } from "../constants";

/** What a filter is at an end of its cutoff's range: a gain of `level`, times its shelf's linear gain to `power`. */
export class EndGain {
  constructor(
    readonly level: f64,
    readonly power: f64,
  ) {}
}

/** How a filter is run, whatever its shape. */
export class Setup {
  /** Without them, the cutoff is only clamped. */
  atZero: EndGain | null = null;
  atNyquist: EndGain | null = null;

  /**
   * @param doublings - The filter runs at 2 ** this times the sample rate.
   * @param upsamples - Whether it is the first in its series, which raises the rate. The last one lowers it again.
   * @param coupled - Whether it has a capacitor before and after it.
   */
  constructor(
    readonly sampleRate: f64,
    readonly doublings: i32,
    readonly upsamples: bool,
    readonly downsamples: bool,
    readonly minHz: f64,
    readonly maxHz: f64,
    readonly bypass: Bypass,
    readonly coupled: bool,
  ) {}

  /** The rate at which the filter runs. */
  @inline get rate(): f64 {
    return this.sampleRate * <f64>((<i32>1) << this.doublings);
  }
}
