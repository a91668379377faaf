import type { Address, SharedDsp } from "./exports.js";
import type { ParameterRange } from "./limits.js";

/** The smoothers of one unit, which all take the same time. They are made inside an arena's `make`. */
export class Smoothers {
  readonly addresses: Address[] = [];

  /** @param peeks - Whether blocks are always cut alike, so that the result may depend on the cuts, for speed. */
  constructor(
    private readonly dsp: SharedDsp,
    private readonly peeks = true,
  ) {}

  /** @param initial - Stands in for a first value that is NaN. */
  add(curve: Address, { min, max, logarithmic }: ParameterRange, initial = 0): Address {
    const smoother = this.dsp.createSmoother(curve, min, max, logarithmic, initial, this.peeks);
    this.addresses.push(smoother);
    return smoother;
  }

  /** Sets the time in which a jump is 99% done; 0 follows jumps exactly. */
  setDuration(frames: number): void {
    for (let i = 0; i < this.addresses.length; i++) this.dsp.setSmoothing(this.addresses[i], frames);
  }

  /** The next values are taken as they are. */
  reset(): void {
    for (let i = 0; i < this.addresses.length; i++) this.dsp.resetSmoother(this.addresses[i]);
  }
}
