import type { Address, SharedDsp } from "./exports.js";
import type { GlideRange } from "./limits.js";

/** The glides of one unit, which all take the same time. They are made inside an arena's `make`. */
export class Glides {
  readonly addresses: Address[] = [];

  /** @param peeks - Whether blocks are always cut alike, so that the result may depend on the cuts, for speed. */
  constructor(
    private readonly dsp: SharedDsp,
    private readonly peeks = true,
  ) {}

  /** @param initial - Stands in for a first value that is NaN. */
  add(curve: Address, { min, max, logarithmic }: GlideRange, initial = 0): Address {
    const glide = this.dsp.createGlide(curve, min, max, logarithmic, initial, this.peeks);
    this.addresses.push(glide);
    return glide;
  }

  /** Sets the time in which a jump is 99% done; 0 follows jumps exactly. */
  setDuration(frames: number): void {
    for (let i = 0; i < this.addresses.length; i++) this.dsp.setGlideDuration(this.addresses[i], frames);
  }

  /** The next values are taken as they are. */
  reset(): void {
    for (let i = 0; i < this.addresses.length; i++) this.dsp.resetGlide(this.addresses[i]);
  }
}
