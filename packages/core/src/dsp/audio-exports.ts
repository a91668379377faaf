// What JavaScript calls to get two channels of audio into a kernel, and out again.
import { CHUNK, MAX_FACTOR } from "../constants";
import { Audio, FRAME } from "./audio";
import { FLOATS } from "./floats";
import { allocate } from "./platform/heap";
import { deinterleave, interleave } from "./platform/planar";

export * from "./shared-exports";

/** Room for a chunk at `factor` times the sample rate. */
export function createAudio(factor: i32): Audio {
  return Audio.at(allocate(CHUNK * FRAME * min(factor, MAX_FACTOR)));
}
export function readFloats(audio: Audio, stereo: bool): i32 {
  return interleave(FLOATS, stereo ? FLOATS + 4 * CHUNK : FLOATS, changetype<usize>(audio));
}
export function writeFloats(audio: Audio): void {
  deinterleave(changetype<usize>(audio), FLOATS, FLOATS + 4 * CHUNK);
}
