// What JavaScript calls in the filters' kernel. process/exports.ts has the same list, with addresses for units.
import { CHUNK, MixLaw } from "../constants";
import { Audio, SIDES } from "./audio";
import { Filter } from "./filter";
import { FLOATS } from "./floats";
import { Glide } from "./glide";
import { Fader } from "./mixer";
import { deinterleave, interleave } from "./platform/planar";
import { Setup } from "./setup";
import { Shape } from "./shape";

export * from "./shared-exports";
export { fadeIn } from "./crossfade";

export function readFloats(audio: Audio, stereo: bool): i32 {
  return interleave(FLOATS, stereo ? FLOATS + 4 * CHUNK : FLOATS, changetype<usize>(audio));
}
export function writeFloats(audio: Audio): void {
  deinterleave(changetype<usize>(audio), FLOATS, FLOATS + 4 * CHUNK);
}
export function copyAudio(from: Audio, to: Audio, frames: i32): void {
  for (let side = 0; side < SIDES; side++) to.side(side).copy(from.side(side), frames);
}

export function continueGlide(glide: Glide, other: Glide): void {
  glide.continueFrom(other);
}
export function valueOfGlide(glide: Glide): f64 {
  return glide.value;
}

export function createFilter(frequency: Glide, detune: Glide, shape: Shape, setup: Setup): Filter {
  return new Filter(frequency, detune, shape, setup);
}
export function processFilter(filter: Filter, audio: Audio, frames: i32, onset: i32, tidies: bool): void {
  filter.process(audio, frames, onset, tidies);
}
export function restFilter(filter: Filter, frames: i32, onset: i32, tidies: bool): void {
  filter.rest(frames, onset, tidies);
}
export function resetFilter(filter: Filter): void {
  filter.reset();
}
export function isFilterSilent(filter: Filter): bool {
  return filter.silent;
}
export function cutoffOf(filter: Filter): f64 {
  return filter.hz;
}

export function createFader(glide: Glide, law: MixLaw, first: bool): Fader {
  return new Fader(glide, law, first);
}
export function followFader(fader: Fader, frames: i32, onset: i32): bool {
  return fader.follow(frames, onset);
}
export function mixFader(fader: Fader, source: Audio, sum: Audio, frames: i32, adds: bool): void {
  fader.mix(source, sum, frames, adds);
}
