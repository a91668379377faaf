/**
 * All of Tone.js, with Buttertone's classes in place of their namesakes. They keep Tone's sound, so an existing app
 * switches by changing `"tone"` to `"buttertone/tone"`. The nodes and functions that Tone lacks are here too.
 *
 * @module buttertone/tone
 */
export * from "tone";

export { AutoFilter, AutoWah, Phaser } from "./effects.js";
export { EQ3, MultibandCompressor, MultibandSplit } from "./eq.js";
export { BiquadFilter, FeedbackCombFilter, Filter, LowpassCombFilter, OnePoleFilter } from "./filter.js";
export { MonoSynth, PluckSynth, PolySynth } from "./synths.js";

export * from "../describe/index.js";
export { Crossover, ParametricEQ, readPreset, writePreset } from "../eq/index.js";
export type {
  CrossoverFamily,
  CrossoverOptions,
  CrossoverRollOff,
  EQBand,
  EQBandOptions,
  ParametricEQOptions,
  Preset,
} from "../eq/index.js";
export { FilterBank, type FilterBankOptions } from "../filter/filter-bank.js";
export type { FilterFamily } from "../filter/filter-options.js";
export * from "../mix/index.js";
export { ModularSynth } from "../synth/index.js";
export type {
  ModularPatch,
  ModularSynthOptions,
  ModuleKind,
  ModuleOptions,
  NoteHandle,
  NoteOptions,
  PatchChanges,
  PatchControl,
  PolySynthMode,
  SoundingNote,
} from "../synth/index.js";
export { preload, type PreloadOptions } from "../preload.js";
