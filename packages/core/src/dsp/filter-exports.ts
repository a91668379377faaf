// What JavaScript calls in the filters' kernel. process/exports.ts has the same list, with addresses for units.
import { CHUNK, MixLaw } from "../constants";
import { Audio, SIDES } from "./audio";
import { Filter } from "./filter";
import { FLOATS } from "./floats";
import { Smoother } from "./smoother";
import { Fader } from "./mixer";
import { deinterleave, interleave } from "./platform/planar";
import { FilterSetup } from "./filter-setup";
import { Coefficients } from "./coefficients";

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

export function continueSmoother(smoother: Smoother, other: Smoother): void {
  smoother.continueFrom(other);
}
export function valueOfSmoother(smoother: Smoother): f64 {
  return smoother.value;
}

export function createFilter(
  frequency: Smoother,
  detune: Smoother,
  coefficients: Coefficients,
  setup: FilterSetup,
): Filter {
  return new Filter(frequency, detune, coefficients, setup);
}
export function processFilter(filter: Filter, audio: Audio, frames: i32, onset: i32, flushes: bool): void {
  filter.process(audio, frames, onset, flushes);
}
export function restFilter(filter: Filter, frames: i32, onset: i32, flushes: bool): void {
  filter.rest(frames, onset, flushes);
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

export function createFader(smoother: Smoother, law: MixLaw, first: bool): Fader {
  return new Fader(smoother, law, first);
}
export function followFader(fader: Fader, frames: i32, onset: i32): bool {
  return fader.follow(frames, onset);
}
export function mixFader(fader: Fader, source: Audio, sum: Audio, frames: i32, adds: bool): void {
  fader.mix(source, sum, frames, adds);
}
