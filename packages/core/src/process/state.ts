import type { Kernel } from "./kernel/kernel.js";
import { STATE_AT, STATE_ROW } from "./kernel/memory.js";

/** What a filter remembers between runs, which the kernel borrows for each of them. */
export class State {
  readonly slots: Float64Array;

  /** The kernel has the values from `at`, `stride` apart. */
  constructor(
    private readonly kernel: Kernel,
    size: number,
    private readonly at = STATE_AT,
    private readonly stride = 1,
  ) {
    this.slots = new Float64Array(size);
  }

  get silent(): boolean {
    for (let i = 0; i < this.slots.length; i++) if (this.slots[i] !== 0) return false;
    return true;
  }

  lend(): void {
    const { slots, at, stride } = this;
    const { memory } = this.kernel;
    for (let i = 0; i < slots.length; i++) memory[at + i * stride] = slots[i];
  }

  takeBack(): void {
    const { slots, at, stride } = this;
    const { memory } = this.kernel;
    for (let i = 0; i < slots.length; i++) slots[i] = memory[at + i * stride];
  }

  reset(): void {
    this.slots.fill(0);
  }

  /** Zeroes the pairs of integrators that have overflowed or fallen below `floor`: the tail ends, and never reaches slow denormals. */
  flush(floor = 1e-30): void {
    const { slots } = this;
    for (let row = 0; row < slots.length; row += STATE_ROW) {
      for (let band = row; band < row + 2; band++) {
        const size = Math.abs(slots[band]) + Math.abs(slots[band + 2]);
        if (!(size > floor && size < Infinity)) slots[band] = slots[band + 2] = 0;
      }
    }
  }
}
