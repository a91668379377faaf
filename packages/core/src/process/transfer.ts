/** Carries two channels of audio into and out of a kernel's memory. */
import { isWholeChunk, type Kernel, type Samples } from "./kernel/kernel.js";
import { AUDIO_AT, NOT_FINITE, SOUND } from "./kernel/memory.js";

/** Reads a missing channel and a non-finite sample as 0, and tells whether there is any sound. */
export function readAudio(
  { memory, bulk }: Kernel,
  inputs: readonly Samples[],
  left: number,
  right: number,
  at: number,
  frames: number,
): boolean {
  const end = AUDIO_AT + 2 * frames;
  if (left >= inputs.length) {
    memory.fill(0, AUDIO_AT, end);
    return false;
  }
  const first = inputs[left];
  const second = right < inputs.length ? inputs[right] : first;
  if (bulk && right < inputs.length && isWholeChunk(first, frames) && isWholeChunk(second, frames)) {
    bulk.left.set(first);
    bulk.right.set(second);
    const found = bulk.load();
    if (found !== NOT_FINITE) return found === SOUND;
  }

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
