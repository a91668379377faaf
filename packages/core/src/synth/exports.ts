/** What the synth's kernel exports, as dsp/synth-exports.ts defines it. */
import type { Slope, Synthesis } from "../constants.js";
import type { Address, SharedDsp } from "../process/exports.js";

export interface SynthDsp extends SharedDsp {
  createMix(parameters: number, level: Address): Address;
  signalOfSmoother(smoother: Address): Address;
  setParameter(mix: Address, index: number, smoother: Address, nepers: number): void;
  beginMix(mix: Address, frames: number, afresh: boolean): void;
  endMix(mix: Address, at: number, frames: number): void;
  createOscillatorCurves(
    spread: Address,
    width: Address,
    harmonicity: Address,
    modulationIndex: Address,
    modulationFrequency: Address,
  ): Address;
  createVoiceCurves(
    pitch: Address,
    baseFrequency: Address,
    octaves: Address,
    exponent: Address,
    filterDetune: Address,
    cutoff: Address,
    harmonicity: Address,
    modulationIndex: Address,
    modulationLevel: Address,
  ): Address;

  createTable(size: number): Address;
  createTables(): Address;
  setTable(tables: Address, partials: number, table: Address): void;
  createWave(tables: Address, gain: number): Address;
  createWaveform(
    synthesis: Synthesis,
    wave: Address,
    modulator: Address,
    width: Address,
    count: number,
    phase: number,
    centred: boolean,
    curves: Address,
    sampleRate: number,
  ): Address;
  createTimbre(
    curves: Address,
    carrier: Address,
    modulator: Address,
    modulation: Synthesis,
    shape: Address,
    setup: Address,
  ): Address;

  createVoicePool(timbre: Address, capacity: number, silent: Address): Address;
  addVoice(pool: Address, voice: Address): void;
  removeVoice(pool: Address, voice: Address): void;
  takeOver(
    pool: Address,
    voice: Address,
    from: Address,
    original: Address,
    sameOscillators: boolean,
    sameFilter: boolean,
    frames: number,
    onset: number,
  ): void;
  renderVoicePool(pool: Address, mix: Address, frames: number, flushes: boolean): number;

  createVoice(): Address;
  noteOn(voice: Address, step: number, tracking: number): void;
  fadeOut(voice: Address, frames: number): void;
  isOver(voice: Address): number;
  weightOf(voice: Address): number;
  envelopeOf(voice: Address, amplitude: boolean): Address;
  setPoint(envelope: Address, index: number, value: number): void;
  startEnvelope(
    envelope: Address,
    peak: number,
    attack: number,
    attackSlope: Slope,
    decay: number,
    decaySlope: Slope,
    sustain: number,
    stops: boolean,
    sampleRate: number,
  ): void;
  releaseEnvelope(envelope: Address, release: number, slope: Slope, sampleRate: number): void;
}
