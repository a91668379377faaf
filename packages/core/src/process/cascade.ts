import { LOW, ROW } from "../design/tune.js";
import type { Kernel } from "./kernel/kernel.js";
import { AUDIO_AT, CHUNK, STATE_AT, STATE_ROW } from "./kernel/memory.js";

/** One channel of audio. */
export type Samples = Float32Array | Float64Array;

/**
 * The state of a filter's sections for every channel, and the carrying of audio to and from the
 * kernel. The caller puts the cutoff and the analog sections in the kernel's memory first.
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
    let prepared = false;
    for (let left = 0; left < outputs.length; left += 2) {
      const right = Math.min(left + 1, outputs.length - 1);
      const stateAt = (left >> 1) * size;
      let sounding = this.readAudio(inputs, left, right, at, frames);
      for (let i = 0; i < size; i++) {
        memory[STATE_AT + i] = state[stateAt + i];
        if (state[stateAt + i] !== 0) sounding = true;
      }
      if (sounding) {
        if (!prepared) kernel.prepare(sections, frames, cutoffMoves, shapeMoves);
        prepared = true;
        kernel.run(sections, frames, cutoffMoves | shapeMoves);
        for (let i = 0; i < size; i++) state[stateAt + i] = memory[STATE_AT + i];
      }
      this.writeAudio(outputs[left], outputs[right], at, frames);
    }
    this.phase = (this.phase + frames) % CHUNK;
    if (this.phase === 0) this.sweep();
  }

  /** Copies two channels in, with non-finite samples as 0, and tells whether there is any sound. */
  private readAudio(inputs: readonly Samples[], left: number, right: number, at: number, frames: number): boolean {
    const { memory } = this.kernel;
    const end = AUDIO_AT + 2 * frames;
    if (left >= inputs.length) {
      memory.fill(0, AUDIO_AT, end);
      return false;
    }
    const first = inputs[left];
    const second = right < inputs.length ? inputs[right] : first;
    let total = 0;
    for (let from = at, to = AUDIO_AT; to < end; from++, to += 2) {
      const a = first[from];
      const b = second[from];
      memory[to] = a;
      memory[to + 1] = b;
      total += Math.abs(a) + Math.abs(b);
    }
    if (!(total < Infinity)) {
      for (let i = AUDIO_AT; i < end; i++) if (!Number.isFinite(memory[i])) memory[i] = 0;
    }
    if (right >= inputs.length) for (let i = AUDIO_AT + 1; i < end; i += 2) memory[i] = 0;
    return total !== 0;
  }

  /** With one channel, `left` and `right` are the same array, and left wins. */
  private writeAudio(left: Samples, right: Samples, at: number, frames: number): void {
    const { memory } = this.kernel;
    for (let from = AUDIO_AT, to = at; to < at + frames; from += 2, to++) {
      right[to] = memory[from + 1];
      left[to] = memory[from];
    }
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
