/** Carries two channels of audio into and out of a kernel's memory. */
import { isWholeChunk, type Kernel, type Samples } from "./kernel/kernel.js";
import { AUDIO_AT, NOT_FINITE, SOUND } from "./kernel/memory.js";

/** Reads a non-finite sample as 0, and tells whether there is any sound. For mono, both channels are the same array. */
export function readAudio(
  { memory, bulk }: Kernel,
  left: Samples,
  right: Samples,
  at: number,
  frames: number,
): boolean {
  if (bulk && isWholeChunk(left, frames) && isWholeChunk(right, frames)) {
    bulk.left.set(left);
    if (right !== left) bulk.right.set(right);
    const found = bulk.load(right !== left ? 1 : 0);
    if (found !== NOT_FINITE) return found === SOUND;
  }

  let sounding = false;
  for (let i = 0; i < 2 * frames; i++) {
    const sample = (i & 1 ? right : left)[at + (i >> 1)];
    memory[AUDIO_AT + i] = Math.abs(sample) < Infinity ? sample : 0;
    sounding ||= sample !== 0;
  }
  return sounding;
}

/** With one channel, `left` and `right` are the same array, and left wins. */
export function writeAudio({ memory, bulk }: Kernel, left: Samples, right: Samples, at: number, frames: number): void {
  if (bulk && isWholeChunk(left, frames) && isWholeChunk(right, frames)) {
    bulk.store();
    right.set(bulk.right);
    left.set(bulk.left);
    return;
  }
  for (let from = AUDIO_AT, to = at; to < at + frames; from += 2, to++) {
    right[to] = memory[from + 1];
    left[to] = memory[from];
  }
}
