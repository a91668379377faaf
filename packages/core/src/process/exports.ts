/** What the kernels export, as the `-exports.ts` files of dsp/ define it. A yes or no comes back as 1 or 0. */
import type { Bypass, MixLaw } from "../constants.js";

/** Where a unit lies in its kernel's memory. 0 is none. */
export type Address = number;

export interface SharedDsp {
  readonly memory: { readonly buffer: ArrayBuffer };
  allocate(bytes: number): Address;
  claim(chain: Address): Address;
  free(chain: Address): void;
  floats(): Address;

  createControl(): Address;
  samplesOf(control: Address): Address;
  curveOf(control: Address): Address;
  take(control: Address, count: number): void;
  takeFloats(control: Address): void;
  createSmoother(
    source: Address,
    min: number,
    max: number,
    logarithmic: boolean,
    initial: number,
    peeks: boolean,
  ): Address;
  setSmoothing(smoother: Address, frames: number): void;
  resetSmoother(smoother: Address): void;

  createShape(
    sections: number,
    isCircuit: boolean,
    Q: Address,
    level: Address,
    morph: Address,
    settlingCycles: number,
    interpolates: boolean,
  ): Address;
  tuningOf(shape: Address): Address;
  createSetup(
    sampleRate: number,
    doublings: number,
    upsamples: boolean,
    downsamples: boolean,
    minHz: number,
    maxHz: number,
    hasExtremes: boolean,
    bypass: Bypass,
    coupled: boolean,
  ): Address;
}

export interface FilterDsp extends SharedDsp {
  readFloats(audio: Address, stereo: boolean): number;
  writeFloats(audio: Address): void;
  copyAudio(from: Address, to: Address, frames: number): void;
  fadeIn(audio: Address, under: Address, frames: number, age: number, length: number): void;
  continueSmoother(smoother: Address, other: Address): void;
  valueOfSmoother(smoother: Address): number;

  createFilter(frequency: Address, detune: Address, shape: Address, setup: Address): Address;
  processFilter(filter: Address, audio: Address, frames: number, onset: number, flushes: boolean): void;
  restFilter(filter: Address, frames: number, onset: number, flushes: boolean): void;
  resetFilter(filter: Address): void;
  isFilterSilent(filter: Address): number;
  cutoffOf(filter: Address): number;

  createFader(smoother: Address, law: MixLaw, first: boolean): Address;
  followFader(fader: Address, frames: number, onset: number): number;
  mixFader(fader: Address, source: Address, sum: Address, frames: number, adds: boolean): void;
}

export interface FullDsp extends FilterDsp {
  createNumbers(length: number): Address;
  setNumber(numbers: Address, index: number, value: number): void;
  createFixedFilter(rows: Address, hz: number, sampleRate: number, before: number): Address;
  processFixedFilter(filter: Address, audio: Address, frames: number): void;

  createRange(base: Address, octaves: Address, top: number): Address;
  createPhaser(
    stages: number,
    sampleRate: number,
    range: Address,
    left: Address,
    right: Address,
    Q: Address,
    feedback: Address,
  ): Address;
  processPhaser(phaser: Address, audio: Address, frames: number): number;
  createFollower(sampleRate: number, range: Address, sensitivity: Address, corner: Address, cutoff: Address): Address;
  processFollower(follower: Address, audio: Address, frames: number): number;
}
