// What JavaScript calls in the filters' kernel.
import { Audio, SIDES } from "./audio";
import { CoefficientRequest } from "./coefficient-request";
import { Filter } from "./filter";
import { Fader } from "./mixer";
import { Unit } from "./unit";
import { UnitContext } from "./unit-context";

export { fadeIn } from "./crossfade";
export * from "./audio-exports";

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
export function requestOf(filter: Filter): CoefficientRequest {
  return filter.coefficients.request;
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
