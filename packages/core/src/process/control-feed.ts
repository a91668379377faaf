import type { Arena } from "./arena.js";
import type { SharedDsp } from "../generated/exports.js";
import type { Pointer } from "./pointer.js";
import { isWholeChunk, type Kernel, type Samples } from "./kernel.js";

/** Carries a control's raw values into a kernel, where any number of smoothers can follow them. */
export class ControlFeed {
  readonly pointer: Pointer<"ControlInput">;
  private readonly kernel: Kernel<SharedDsp>;
  /** Of its first value, in the kernel's samples. */
  private readonly index: number;
  private holding = false;

  constructor(arena: Arena<SharedDsp>) {
    const { dsp, samples } = (this.kernel = arena.kernel);
    this.pointer = arena.make(() => dsp.createControlInput());
    this.index = dsp.samplesOf(this.pointer) / samples.BYTES_PER_ELEMENT;
  }

  /** @param source - A value for each frame, of which the block starts at `at`, or one value for all. */
  feed(source: Samples, at: number, frames: number): void {
    const { kernel, index } = this;
    const { dsp, samples } = kernel;
    const holds = source.length === 1;
    if (holds) {
      if (this.holding && samples[index] === source[0]) return;
      samples[index] = source[0];
      dsp.take(this.pointer, 1);
    } else if (isWholeChunk(source, frames)) {
      kernel.left.set(source);
      dsp.takeFloats(this.pointer);
    } else {
      for (let i = 0; i < frames; i++) samples[index + i] = source[at + i];
      dsp.take(this.pointer, frames);
    }
    this.holding = holds;
  }
}
