// What JavaScript calls in the synth's kernel.
import { CHUNK, Expression, Slope } from "../constants";
import { Coefficients } from "./coefficients";
import { FLOATS } from "./floats";
import { List } from "./platform/list";
import { UnitContext } from "./unit-context";
import { Envelope } from "./voices/envelope";
import { Mix } from "./voices/mix";
import { Voice } from "./voices/voice";
import { VoiceFilter } from "./voices/voice-filter";
import { VoicePool } from "./voices/voice-pool";

export * from "./shared-exports";
export { createTable } from "./sources/phasor";

export function createMix(context: UnitContext): Mix {
  return new Mix(context);
}
export function beginMix(mix: Mix, frames: i32): void {
  mix.begin(frames);
}
/** Writes to the second chunk of FLOATS. */
export function endMix(mix: Mix, at: i32, frames: i32): void {
  mix.end(frames, FLOATS + 4 * (CHUNK + at));
}

export function createTables(count: i32): List<usize> {
  return List.of<usize>(count);
}
export function setTable(tables: List<usize>, partials: i32, table: usize): void {
  tables[partials] = table;
}

export function createVoiceFilter(context: UnitContext): VoiceFilter {
  return new VoiceFilter(context);
}
export function coefficientsOf(filter: VoiceFilter): Coefficients {
  return filter.coefficients;
}
export function createVoicePool(
  kind: i32,
  source: UnitContext,
  filter: VoiceFilter | null,
  capacity: i32,
  silent: Voice,
): VoicePool {
  return new VoicePool(kind, source, filter, capacity, silent);
}
export function addVoice(pool: VoicePool, voice: Voice): void {
  pool.add(voice);
}
export function removeVoice(pool: VoicePool, voice: Voice): void {
  pool.remove(voice);
}
/** Makes `voice` a copy of `original`, and fades from the one to the other. A new filter's input fades in over `onset` frames. */
export function takeOver(
  pool: VoicePool,
  voice: Voice,
  from: VoicePool,
  original: Voice,
  sameSource: bool,
  sameFilter: bool,
  frames: i32,
  onset: i32,
): void {
  voice.copy(original);
  voice.outputFade.set(0, 1.0 / frames);
  if (!sameFilter) voice.inputFade.set(0, 1.0 / onset);
  fadeOut(original, frames);
  pool.takeOver(voice, from, original, sameSource, sameFilter);
}
export function renderVoicePool(pool: VoicePool, mix: Mix, frames: i32, flushes: bool): bool {
  return pool.render(mix, frames, flushes);
}

export function createVoice(): Voice {
  return new Voice();
}
export function noteOn(voice: Voice, step: f64, tracking: f64, keyTracking: f64): void {
  voice.noteOn(step, tracking, keyTracking);
}
export function retrigger(pool: VoicePool, voice: Voice): void {
  pool.retrigger(voice);
}
/** Goes to the logarithm of a ratio along a line of `frames`, or if those are 0, by a jump that is smoothed. */
export function express(voice: Voice, control: Expression, target: f64, frames: f64, smoothing: f64): void {
  voice.expressive = true;
  if (frames > 0) voice.controls[control].ramp(target, frames);
  else voice.controls[control].jump(target, smoothing);
}
export function fadeOut(voice: Voice, frames: i32): void {
  voice.outputFade.step = Math.min(voice.outputFade.step, -1.0 / frames);
}
export function isOver(voice: Voice): bool {
  return voice.over;
}
export function weightOf(voice: Voice): f64 {
  return voice.amplitude.weight;
}
export function envelopeOf(voice: Voice, amplitude: bool): Envelope {
  return amplitude ? voice.amplitude : voice.modulation;
}

/** The last that is set is the curve's last. */
export function setPoint(envelope: Envelope, index: i32, value: f32): void {
  envelope.points[index] = value;
  envelope.points.length = index + 1;
}
export function startEnvelope(
  envelope: Envelope,
  peak: f64,
  attack: f64,
  attackSlope: Slope,
  decay: f64,
  decaySlope: Slope,
  sustain: f64,
  stops: bool,
  again: bool,
  sampleRate: f64,
): void {
  envelope.attack.set(attack, attackSlope, sampleRate);
  envelope.decay.set(decay, decaySlope, sampleRate);
  envelope.start(peak, sustain, stops, again);
}
export function releaseEnvelope(envelope: Envelope, release: f64, slope: Slope, sampleRate: f64): void {
  envelope.release.set(release, slope, sampleRate);
  envelope.noteOff();
}
