// What JavaScript calls in the synth's kernel. synth/exports.ts has the same list, with addresses for units.
import { CHUNK, MAX_PARTIALS, Slope, Synthesis } from "../constants";
import { Curve } from "./curve";
import { FLOATS } from "./floats";
import { Glide } from "./glide";
import { List } from "./platform/list";
import { Setup } from "./setup";
import { Shape } from "./shape";
import { Choir } from "./voices/choir";
import { Contour } from "./voices/contour";
import { Mix } from "./voices/mix";
import { Waveform } from "./voices/oscillator";
import { OscillatorCurves, Parameter, VoiceCurves } from "./voices/parameters";
import { Wave } from "./voices/phasor";
import { Timbre } from "./voices/timbre";
import { Voice } from "./voices/voice";

export * from "./shared-exports";
export { createTable } from "./voices/phasor";

export function createMix(parameters: i32, level: Curve): Mix {
  return new Mix(List.of<Parameter>(parameters), level);
}
export function curveOfGlide(glide: Glide): Curve {
  return glide.curve;
}
export function setParameter(mix: Mix, index: i32, glide: Glide, nepers: f64): void {
  mix.parameters[index] = new Parameter(glide, nepers);
}
export function beginMix(mix: Mix, frames: i32, afresh: bool): void {
  mix.begin(frames, afresh);
}
/** Writes to the second chunk of FLOATS. */
export function endMix(mix: Mix, at: i32, frames: i32): void {
  mix.end(frames, FLOATS + 4 * (CHUNK + at));
}

export function createOscillatorCurves(
  spread: Curve,
  width: Curve,
  harmonicity: Curve,
  modulationIndex: Curve,
  modulationFrequency: Curve,
): OscillatorCurves {
  return new OscillatorCurves(spread, width, harmonicity, modulationIndex, modulationFrequency);
}
export function createVoiceCurves(
  pitch: Curve,
  baseFrequency: Curve,
  octaves: Curve,
  exponent: Curve,
  filterDetune: Curve,
  cutoff: Curve,
  harmonicity: Curve,
  modulationIndex: Curve,
  modulationLevel: Curve,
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
  shape: Shape | null,
  setup: Setup | null,
): Timbre {
  return new Timbre(curves, carrier, modulator, modulation, shape, setup);
}

export function createChoir(timbre: Timbre, capacity: i32, silent: Voice): Choir {
  return new Choir(timbre, capacity, silent);
}
export function addVoice(choir: Choir, voice: Voice): void {
  choir.add(voice);
}
export function removeVoice(choir: Choir, voice: Voice): void {
  choir.remove(voice);
}
/** Makes `voice` a copy of `original`, and fades from the one to the other. A new filter's input fades in over `onset` frames. */
export function takeOver(
  choir: Choir,
  voice: Voice,
  from: Choir,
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
  choir.takeOver(voice, from, original, sameOscillators, sameFilter);
}
export function renderChoir(choir: Choir, mix: Mix, frames: i32, tidies: bool): bool {
  return choir.render(mix.lanes, frames, tidies);
}

export function createVoice(): Voice {
  return new Voice();
}
export function strike(voice: Voice, step: f64, tracking: f64): void {
  voice.strike(step, tracking);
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
export function contourOf(voice: Voice, amplitude: bool): Contour {
  return amplitude ? voice.amplitude : voice.timbre;
}

/** The last that is set is the curve's last. */
export function setPoint(contour: Contour, index: i32, value: f32): void {
  contour.points[index] = value;
  contour.points.length = index + 1;
}
export function startContour(
  contour: Contour,
  peak: f64,
  attack: f64,
  attackSlope: Slope,
  decay: f64,
  decaySlope: Slope,
  sustain: f64,
  stops: bool,
  sampleRate: f64,
): void {
  contour.attack.set(attack, attackSlope, sampleRate);
  contour.decay.set(decay, decaySlope, sampleRate);
  contour.start(peak, sustain, stops);
}
export function releaseContour(contour: Contour, release: f64, slope: Slope, sampleRate: f64): void {
  contour.release.set(release, slope, sampleRate);
  contour.letGo();
}
