import type { Kernel } from "./kernel/kernel.js";
import { STATE_AT, STATE_ROW } from "./kernel/memory.js";

/** What a filter remembers between runs, which the kernel borrows for each of them. */
export class State {
  readonly values: Float64Array;

  /** The kernel has the values from `at`, `stride` apart. */
  constructor(
    private readonly kernel: Kernel,
    size: number,
    private readonly at = STATE_AT,
    private readonly stride = 1,
  ) {
    this.values = new Float64Array(size);
  }

  get silent(): boolean {
    for (let i = 0; i < this.values.length; i++) if (this.values[i] !== 0) return false;
    return true;
  }

  lend(): void {
    const { values, at, stride } = this;
    const { memory } = this.kernel;
    for (let i = 0; i < values.length; i++) memory[at + i * stride] = values[i];
  }

  takeBack(): void {
    const { values, at, stride } = this;
    const { memory } = this.kernel;
    for (let i = 0; i < values.length; i++) values[i] = memory[at + i * stride];
  }

  reset(): void {
    this.values.fill(0);
  }

  /** Zeroes the pairs of integrators that have overflowed or fallen below `floor`: the tail ends, and never reaches slow denormals. */
  flush(floor = 1e-30): void {
    const { values } = this;
    for (let row = 0; row < values.length; row += STATE_ROW) {
      for (let band = row; band < row + 2; band++) {
        const size = Math.abs(values[band]) + Math.abs(values[band + 2]);
        if (!(size > floor && size < Infinity)) values[band] = values[band + 2] = 0;
      }
    }
  }
}
