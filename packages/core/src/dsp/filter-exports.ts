// What JavaScript calls in the filters' kernel.
import { CHUNK, MAX_FACTOR } from "../constants";
import { Audio, FRAME, SIDES } from "./audio";
import { Coefficients } from "./coefficients";
import { Filter } from "./filter";
import { FixedFilter } from "./fixed-filter";
import { FLOATS } from "./floats";
import { Fader } from "./mixer";
import { allocate } from "./platform/heap";
import { List } from "./platform/list";
import { deinterleave, interleave } from "./platform/planar";
import { Unit } from "./unit";
import { UnitContext } from "./unit-context";

export { fadeIn } from "./crossfade";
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
export function copyAudio(from: Audio, to: Audio, frames: i32): void {
  for (let side = 0; side < SIDES; side++) to.side(side).copy(from.side(side), frames);
}

/**
 * @param onset - The frame at which a note starts, or -1.
 * @param flushes - Whether denormals are flushed after this block, as they must be about once a chunk.
 */
export function processUnit(unit: Unit, audio: Audio, frames: i32, onset: i32, flushes: bool): void {
  unit.context.follow(frames, onset);
  unit.process(audio, frames);
  if (flushes) unit.flushDenormals();
}
/** Silences its tail. Its next parameters are taken as they are. */
export function resetUnit(unit: Unit): void {
  unit.context.reset();
  unit.reset();
}
export function isSilent(unit: Unit): bool {
  return unit.isSilent();
}
export function valueOfParameter(context: UnitContext, index: i32): f64 {
  return context.smoother(index).value;
}

export function createFilter(context: UnitContext): Filter {
  return new Filter(context);
}
export function coefficientsOf(filter: Filter): Coefficients {
  return filter.coefficients;
}
/** Passes a block that has no input and no tail. */
export function restFilter(filter: Filter, frames: i32, onset: i32, flushes: bool): void {
  filter.context.follow(frames, onset);
  filter.rest(frames);
  if (flushes) filter.flushDenormals();
}
export function cutoffOf(filter: Filter): f64 {
  return filter.hz;
}

export function createFader(context: UnitContext): Fader {
  return new Fader(context);
}
export function followFader(fader: Fader, frames: i32, onset: i32): bool {
  return fader.follow(frames, onset);
}
export function mixFader(fader: Fader, source: Audio, sum: Audio, frames: i32, adds: bool): void {
  fader.mix(source, sum, frames, adds);
}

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
