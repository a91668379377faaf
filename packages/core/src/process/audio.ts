/** Two channels of audio in a kernel's memory, and their way in and out. */
import { CHUNK } from "../constants.js";
import type { Arena } from "./arena.js";
import type { Block } from "./block.js";
import type { AudioDsp } from "../generated/exports.js";
import type { Pointer } from "./pointer.js";
import { isWholeChunk, type Kernel, type Samples } from "./kernel.js";

const FLOAT32_INFINITY_BITS = 0x7f800000;

/** Room for a chunk at `factor` times the sample rate. Left and right are interleaved, as float64s. */
export function createAudio(arena: Arena<AudioDsp>, factor: number): Pointer<"Audio"> {
  return arena.make((dsp) => dsp.createAudio(factor));
}

export function clearAudio({ samples }: Kernel<AudioDsp>, audio: Pointer<"Audio">): void {
  samples.fill(0, audio >> 3, (audio >> 3) + 2 * CHUNK);
}

/** Reads a non-finite sample as 0, and tells whether there is any sound. For mono, both channels are the same array. */
export function readAudio(
  kernel: Kernel<AudioDsp>,
  audio: Pointer<"Audio">,
  left: Samples,
  right: Samples,
  { at, frames }: Block,
): boolean {
  // Sample by sample, this would take longer than the filter.
  if (isWholeChunk(left, frames) && isWholeChunk(right, frames)) {
    kernel.left.set(left);
    if (right !== left) kernel.right.set(right);
    const peakBits = kernel.dsp.readFloats(audio, right !== left);
    if (peakBits < FLOAT32_INFINITY_BITS) return peakBits > 0;
  }

  const { samples } = kernel;
  let sounding = false;
  for (let i = 0; i < 2 * frames; i++) {
    const sample = (i & 1 ? right : left)[at + (i >> 1)];
    samples[(audio >> 3) + i] = Math.abs(sample) < Infinity ? sample : 0;
    sounding ||= sample !== 0;
  }
  return sounding;
}

/** With one channel, `left` and `right` are the same array, and left wins. */
export function writeAudio(
  kernel: Kernel<AudioDsp>,
  audio: Pointer<"Audio">,
  left: Samples,
  right: Samples,
  { at, frames }: Block,
): void {
  if (isWholeChunk(left, frames) && isWholeChunk(right, frames)) {
    kernel.dsp.writeFloats(audio);
    right.set(kernel.right);
    left.set(kernel.left);
    return;
  }
  const { samples } = kernel;
  for (let from = audio >> 3, to = at; to < at + frames; from += 2, to++) {
    right[to] = samples[from + 1];
    left[to] = samples[from];
  }
}
