// What JavaScript calls in the filters' kernel. process/exports.ts has the same list, with addresses for units.
import { CHUNK, MixLaw } from "../constants";
import { Audio, SIDES } from "./audio";
import { Control } from "./control";
import { Filter } from "./filter";
import { FixedFilter } from "./fixed-filter";
import { Follower } from "./follower";
import { FLOATS } from "./floats";
import { Glide } from "./glide";
import { Fader } from "./mixer";
import { Phaser } from "./phaser";
import { Numbers } from "./platform/list";
import { deinterleave, interleave } from "./platform/planar";
import { Range } from "./range";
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

export function createFixedFilter(rows: Numbers, hz: f64, sampleRate: f64, before: f64): FixedFilter {
  return new FixedFilter(rows, hz, sampleRate, before);
}
export function processFixedFilter(filter: FixedFilter, audio: Audio, frames: i32): void {
  filter.process(audio, frames);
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

export function createRange(base: Glide, octaves: Glide, top: f64): Range {
  return new Range(base, octaves, top);
}
export function createPhaser(
  stages: i32,
  sampleRate: f64,
  range: Range,
  left: Glide,
  right: Glide,
  Q: Glide,
  feedback: Glide,
): Phaser {
  return new Phaser(stages, sampleRate, range, left, right, Q, feedback);
}
/** Tells whether it has a tail. */
export function processPhaser(phaser: Phaser, audio: Audio, frames: i32): bool {
  phaser.process(audio, frames);
  return !phaser.state.silent;
}
export function createFollower(
  sampleRate: f64,
  range: Range,
  sensitivity: Glide,
  corner: Glide,
  cutoff: Control,
): Follower {
  return new Follower(sampleRate, range, sensitivity, corner, cutoff);
}
/** Tells whether it has a tail. */
export function processFollower(follower: Follower, audio: Audio, frames: i32): bool {
  follower.process(audio, frames);
  return !follower.state.silent;
}
