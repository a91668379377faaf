import { BAND, HIGH, LOW, ROW } from "../design/tune.js";
import type { Kernel, Samples } from "./kernel/kernel.js";
import { CHUNK, SHAPE_AT, STATE_AT, STATE_ROW } from "./kernel/memory.js";
import { readAudio, writeAudio } from "./transfer.js";

/**
 * The state of a filter's sections for every channel, which it runs through the kernel in pairs.
 * The caller puts the cutoff and the analog sections in the kernel's memory first.
 */
export class Cascade {
  /** State below this is zeroed: the tail ends, and never reaches slow denormals. */
  floor = 1e-30;
  private readonly state: Float64Array;
  /** Frames since the last multiple of CHUNK. Upkeep on that grid ignores where blocks are cut. */
  private phase = 0;

  constructor(
    private readonly kernel: Kernel,
    private readonly sections: number,
    channels: number,
  ) {
    this.state = new Float64Array(Math.ceil(channels / 2) * sections * STATE_ROW);
  }

  /** The most frames that the next `run` may take. */
  get room(): number {
    return CHUNK - this.phase;
  }

  get silent(): boolean {
    for (let i = 0; i < this.state.length; i++) if (this.state[i] !== 0) return false;
    return true;
  }

  /** Joins another cascade's grid, so that a start in mid-block does not split every later block. */
  alignWith(other: Cascade): void {
    this.phase = other.phase;
  }

  reset(): void {
    this.state.fill(0);
    this.phase = 0;
  }

  /** Sets the first channel as if `level` had always been its input. */
  settle(shape: Float64Array, level: number): void {
    for (let section = 0; section < this.sections; section++) {
      this.state[section * STATE_ROW + 2] = level;
      level *= shape[section * ROW + LOW];
    }
  }

  /** Filters `frames` frames from index `at`. A missing input is silence. */
  run(
    inputs: readonly Samples[],
    outputs: readonly Samples[],
    at: number,
    frames: number,
    cutoffMoves: number,
    shapeMoves: number,
  ): void {
    const { kernel, sections, state } = this;
    const { memory } = kernel;
    const size = sections * STATE_ROW;
    const plain = this.isPlain();
    let prepared = false;
    for (let left = 0; left < outputs.length; left += 2) {
      const right = Math.min(left + 1, outputs.length - 1);
      const stateAt = (left >> 1) * size;
      let sounding = readAudio(kernel, inputs, left, right, at, frames);
      for (let i = 0; i < size; i++) {
        memory[STATE_AT + i] = state[stateAt + i];
        if (state[stateAt + i] !== 0) sounding = true;
      }
      if (sounding) {
        if (!prepared) kernel.prepare(sections, frames, cutoffMoves, shapeMoves, plain);
        prepared = true;
        kernel.run(sections, frames, cutoffMoves | shapeMoves, plain);
        for (let i = 0; i < size; i++) state[stateAt + i] = memory[STATE_AT + i];
      }
      writeAudio(kernel, outputs[left], outputs[right], at, frames);
    }
    this.phase = (this.phase + frames) % CHUNK;
    if (this.phase === 0) this.sweep();
  }

  /** See `Kernel.prepare`. Neither Q nor gain changes the answer, so frame 0 speaks for all. */
  private isPlain(): number {
    const { memory } = this.kernel;
    for (let row = SHAPE_AT; row < SHAPE_AT + this.sections * ROW; row += ROW) {
      if (memory[row + HIGH] !== 0 || memory[row + BAND] !== 0) return 0;
    }
    return 1;
  }

  /** Zeroes the integrators that have died away or overflowed. */
  private sweep(): void {
    const { state, floor } = this;
    for (let row = 0; row < state.length; row += STATE_ROW) {
      for (let band = row; band < row + 2; band++) {
        const size = Math.abs(state[band]) + Math.abs(state[band + 2]);
        if (!(size > floor && size < Infinity)) state[band] = state[band + 2] = 0;
      }
    }
  }
}
