// What JavaScript calls in the synth's kernel. synth/exports.ts has the same list, with addresses for units.
import { CHUNK, MAX_PARTIALS, Slope, Synthesis } from "../constants";
import { ControlSignal } from "./control-signal";
import { FLOATS } from "./floats";
import { Smoother } from "./smoother";
import { List } from "./platform/list";
import { FilterSetup } from "./filter-setup";
import { Coefficients } from "./coefficients";
import { VoicePool } from "./voices/voice-pool";
import { Envelope } from "./voices/envelope";
import { Mix } from "./voices/mix";
import { Waveform } from "./voices/oscillator";
import { OscillatorCurves, Parameter, VoiceCurves } from "./voices/parameters";
import { Wave } from "./voices/phasor";
import { Timbre } from "./voices/timbre";
import { Voice } from "./voices/voice";

export * from "./shared-exports";
export { createTable } from "./voices/phasor";

export function createMix(parameters: i32, level: ControlSignal): Mix {
  return new Mix(List.of<Parameter>(parameters), level);
}
export function signalOfSmoother(smoother: Smoother): ControlSignal {
  return smoother.signal;
}
export function setParameter(mix: Mix, index: i32, smoother: Smoother, nepers: f64): void {
  mix.parameters[index] = new Parameter(smoother, nepers);
}
export function beginMix(mix: Mix, frames: i32, afresh: bool): void {
  mix.begin(frames, afresh);
}
/** Writes to the second chunk of FLOATS. */
export function endMix(mix: Mix, at: i32, frames: i32): void {
  mix.end(frames, FLOATS + 4 * (CHUNK + at));
}

export function createOscillatorCurves(
  spread: ControlSignal,
  width: ControlSignal,
  harmonicity: ControlSignal,
  modulationIndex: ControlSignal,
  modulationFrequency: ControlSignal,
): OscillatorCurves {
  return new OscillatorCurves(spread, width, harmonicity, modulationIndex, modulationFrequency);
}
export function createVoiceCurves(
  pitch: ControlSignal,
  baseFrequency: ControlSignal,
  octaves: ControlSignal,
  exponent: ControlSignal,
  filterDetune: ControlSignal,
  cutoff: ControlSignal,
  harmonicity: ControlSignal,
  modulationIndex: ControlSignal,
  modulationLevel: ControlSignal,
): VoiceCurves {
  return new VoiceCurves(
    pitch,
    baseFrequency,
    octaves,
    exponent,
    filterDetune,
    cutoff,
    harmonicity,
    modulationIndex,
    modulationLevel,
  );
}

export function createTables(): List<usize> {
  return List.of<usize>(MAX_PARTIALS + 1);
}
export function setTable(tables: List<usize>, partials: i32, table: usize): void {
  tables[partials] = table;
}
export function createWave(tables: List<usize>, gain: f64): Wave {
  return new Wave(tables, gain);
}
export function createWaveform(
  synthesis: Synthesis,
  wave: Wave,
  modulator: Wave,
  width: Wave,
  count: i32,
  phase: f64,
  centred: bool,
  curves: OscillatorCurves,
  sampleRate: f64,
): Waveform {
  return new Waveform(synthesis, wave, modulator, width, count, phase, centred, curves, sampleRate);
}
export function createTimbre(
  curves: VoiceCurves,
  carrier: Waveform,
  modulator: Waveform | null,
  modulation: Synthesis,
  coefficients: Coefficients | null,
  setup: FilterSetup | null,
): Timbre {
  return new Timbre(curves, carrier, modulator, modulation, coefficients, setup);
}

export function createVoicePool(timbre: Timbre, capacity: i32, silent: Voice): VoicePool {
  return new VoicePool(timbre, capacity, silent);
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
  sameOscillators: bool,
  sameFilter: bool,
  frames: i32,
  onset: i32,
): void {
  voice.copy(original);
  voice.outputFade.set(0, 1.0 / frames);
  if (!sameFilter) voice.inputFade.set(0, 1.0 / onset);
  fadeOut(original, frames);
  pool.takeOver(voice, from, original, sameOscillators, sameFilter);
}
export function renderVoicePool(pool: VoicePool, mix: Mix, frames: i32, flushes: bool): bool {
  return pool.render(mix.lanes, frames, flushes);
}

export function createVoice(): Voice {
  return new Voice();
}
export function noteOn(voice: Voice, step: f64, tracking: f64): void {
  voice.noteOn(step, tracking);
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
  return amplitude ? voice.amplitude : voice.timbre;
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
  sampleRate: f64,
): void {
  envelope.attack.set(attack, attackSlope, sampleRate);
  envelope.decay.set(decay, decaySlope, sampleRate);
  envelope.start(peak, sustain, stops);
}
export function releaseEnvelope(envelope: Envelope, release: f64, slope: Slope, sampleRate: f64): void {
  envelope.release.set(release, slope, sampleRate);
  envelope.noteOff();
}
