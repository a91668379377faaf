// What JavaScript calls in the synth's kernel.
import { CHUNK, Expression } from "../constants";
import { CoefficientRequest } from "./coefficient-request";
import { FLOATS } from "./floats";
import { FilterModule } from "./modules/filter";
import { List } from "./platform/list";
import { LANES } from "./platform/vector";
import { Smoother } from "./smoother";
import { UnitContext } from "./unit-context";
import { Mix } from "./voices/mix";
import { Step } from "./voices/module";
import { Voice } from "./voices/voice";
import { VoicePool } from "./voices/voice-pool";

export * from "./shared-exports";
export { createWave } from "./modules/parts/wave";

export function createMix(sampleRate: f64, stereo: bool): Mix {
  return new Mix(sampleRate, stereo);
}
export function beginMix(mix: Mix, frame: f64, frames: i32): void {
  mix.begin(frame, frames);
}
/** Writes to the two chunks of FLOATS. */
export function endMix(mix: Mix, at: i32, frames: i32): void {
  mix.end(frames, FLOATS + 4 * at, FLOATS + 4 * (CHUNK + at));
}

export function createList(length: i32): List<f64> {
  return List.of<f64>(length);
}
export function setItem(list: List<f64>, index: i32, value: f64): void {
  list[index] = value;
}

export function smootherOf(controls: UnitContext, index: i32): Smoother {
  return controls.smoother(index);
}
export function setDuration(smoother: Smoother, frames: f64): void {
  smoother.setDuration(frames);
}
export function smoothedValue(smoother: Smoother): f64 {
  return smoother.value;
}
export function continueSmoother(smoother: Smoother, other: Smoother): void {
  smoother.continueFrom(other);
}

export function createVoicePool(controls: UnitContext, outputs: i32, steps: i32, capacity: i32): VoicePool {
  return new VoicePool(controls, outputs, steps, capacity);
}
export function createStep(
  pool: VoicePool,
  index: i32,
  kind: i32,
  mix: Mix,
  inputs: i32,
  outputs: i32,
  options: i32,
): Step {
  return (pool.steps[index] = new Step(kind, mix, inputs, outputs, options));
}
export function setSignal(step: Step, index: i32, signal: i32): void {
  step.numbers[index] = signal;
}
export function setBuffer(pool: VoicePool, output: i32, buffer: i32): void {
  pool.bufferNumbers[output] = buffer;
}
export function makeGroups(pool: VoicePool, buffers: i32, passiveSteps: i32): void {
  pool.makeGroups(buffers, passiveSteps);
}
/** Of a filter's step, once the groups have been made. */
export function requestOfStep(step: Step): CoefficientRequest {
  return changetype<FilterModule>(step.first).coefficients.request;
}
export function renderVoicePool(pool: VoicePool, frames: i32, flushes: bool, watched: Voice | null): bool {
  return pool.render(frames, flushes, watched ? watched.place : -1);
}
/** A step's first output, in the voice that was watched. */
export function outputOf(pool: VoicePool, step: i32): f64 {
  return pool.readings[step];
}
export function readingOf(pool: VoicePool, voice: Voice, step: i32): f64 {
  return pool.moduleOf(voice, step).reading(voice.place % LANES);
}

/** Starts each of its modules afresh. */
export function addVoice(pool: VoicePool, voice: Voice): void {
  pool.add(voice);
  for (let step = 0; step < pool.steps.length; step++) pool.moduleOf(voice, step).noteOn(voice.place % LANES, voice);
}
/** Has one of a voice's modules carry on from one of a voice of another pool. */
export function takeOver(
  pool: VoicePool,
  voice: Voice,
  step: i32,
  from: VoicePool,
  original: Voice,
  fromStep: i32,
  alike: bool,
): void {
  const module = from.moduleOf(original, fromStep);
  pool.moduleOf(voice, step).takeOver(voice.place % LANES, voice, module, original.place % LANES, alike);
}
export function removeVoice(pool: VoicePool, voice: Voice): void {
  pool.remove(voice);
}

export function createVoice(): Voice {
  return new Voice();
}
export function startVoice(voice: Voice, pitch: f64): void {
  voice.start(pitch);
}
export function strikeVoice(voice: Voice, velocity: f64, seed: u32): void {
  voice.strike(velocity, seed);
}
export function releaseVoice(voice: Voice): void {
  voice.released = true;
}
/** Makes `voice` a copy of `original`, and fades from the one to the other. */
export function crossfade(voice: Voice, original: Voice, frames: i32): void {
  voice.copy(original);
  voice.fade.set(0, 1.0 / frames);
  fadeOut(original, frames);
}
export function fadeOut(voice: Voice, frames: i32): void {
  voice.fade.step = Math.min(voice.fade.step, -1.0 / frames);
}
export function setNoteValue(voice: Voice, index: i32, value: f64): void {
  voice.values[index] = value;
  voice.changed = true;
}
/** @param smoothing - In frames. */
export function jump(voice: Voice, expression: Expression, target: f64, smoothing: f64): void {
  voice.controls[expression].jump(target, smoothing);
  voice.changed = true;
}
export function ramp(voice: Voice, expression: Expression, target: f64, frames: f64): void {
  voice.controls[expression].ramp(target, frames);
  voice.changed = true;
}
export function expressionOf(voice: Voice, expression: Expression): f64 {
  return voice.controls[expression].value;
}
export function isOver(voice: Voice): bool {
  return voice.over;
}
export function levelOf(voice: Voice): f64 {
  return voice.envelopeLevel * voice.decay;
}
export function presentLevelOf(voice: Voice): f64 {
  return voice.envelopeValue * voice.decay;
}
export function randomOf(voice: Voice): f64 {
  return voice.random(0);
}
