// The filters' kernel, and the units that a bundle of Filter alone should not have to carry.
import { Audio } from "./audio";
import { ControlInput } from "./control-input";
import { FixedFilter } from "./fixed-filter";
import { Follower } from "./follower";
import { Smoother } from "./smoother";
import { Phaser } from "./phaser";
import { List } from "./platform/list";
import { Range } from "./range";

export * from "./filter-exports";

export function createNumbers(length: i32): List<f64> {
  return List.of<f64>(length);
}
export function setNumber(numbers: List<f64>, index: i32, value: f64): void {
  numbers[index] = value;
}
export function createFixedFilter(rows: List<f64>, hz: f64, sampleRate: f64, before: f64): FixedFilter {
  return new FixedFilter(rows, hz, sampleRate, before);
}
export function processFixedFilter(filter: FixedFilter, audio: Audio, frames: i32): void {
  filter.process(audio, frames);
}

export function createRange(base: Smoother, octaves: Smoother, top: f64): Range {
  return new Range(base, octaves, top);
}
export function createPhaser(
  stages: i32,
  sampleRate: f64,
  range: Range,
  left: Smoother,
  right: Smoother,
  Q: Smoother,
  feedback: Smoother,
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
  sensitivity: Smoother,
  corner: Smoother,
  cutoff: ControlInput,
): Follower {
  return new Follower(sampleRate, range, sensitivity, corner, cutoff);
}
/** Tells whether it has a tail. */
export function processFollower(follower: Follower, audio: Audio, frames: i32): bool {
  follower.process(audio, frames);
  return !follower.state.silent;
}
