/**
 * The types of the classes in `buttertone/tone`. Each is a subclass of Tone's, so code that was written for Tone
 * compiles unchanged, and each has the members and options that ours adds.
 */
/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the interfaces add our members, which the real classes have */
import * as Tone from "tone";
import type * as Ours from "../index.js";
import type { DeepPartial } from "../options/deep-partial.js";
import type { ChangesOf } from "../synth/instruments/poly-synth-options.js";

/** The members that our class has beside those of Tone's. */
type Added<Own, Theirs> = Omit<Own, keyof Theirs>;
/** What `set` takes: whatever Tone's does, or our options. */
type Changes<Theirs extends { set(options: never): unknown }, Options> =
  Parameters<Theirs["set"]>[0] | DeepPartial<Options>;
/** Tone's base class of voices, which it does not export. */
export type Monophonic = Parameters<Tone.SynthOptions["onsilence"]>[0];

/** A class with a constructor that takes our options, and Tone's. Those come last, where `ConstructorParameters` looks. */
export type StandIn<Class extends abstract new () => object, Options> = (new (
  options: DeepPartial<Options>,
) => InstanceType<Class>) &
  Class;

export declare class Filter extends Tone.Filter {
  /** It takes any multiple of -6. It is typed as Tone's, so that it can be passed on as one. */
  get rolloff(): Tone.FilterRollOff;
  set rolloff(rolloff: number);
  get(): Tone.FilterOptions & Ours.FilterOptions;
  set(options: Changes<Tone.Filter, Ours.FilterOptions>): this;
}
export interface Filter extends Added<Ours.Filter, Tone.Filter> {}

export declare class BiquadFilter extends Tone.BiquadFilter {
  get(): ReturnType<Tone.BiquadFilter["get"]> & Ours.BiquadFilterOptions;
  set(options: Changes<Tone.BiquadFilter, Ours.BiquadFilterOptions>): this;
}
export interface BiquadFilter extends Added<Ours.BiquadFilter, Tone.BiquadFilter> {}

export declare class OnePoleFilter extends Tone.OnePoleFilter {
  get(): ReturnType<Tone.OnePoleFilter["get"]> & Ours.OnePoleFilterOptions;
  set(options: Changes<Tone.OnePoleFilter, Ours.OnePoleFilterOptions>): this;
}
export interface OnePoleFilter extends Added<Ours.OnePoleFilter, Tone.OnePoleFilter> {}

export declare class FeedbackCombFilter extends Tone.FeedbackCombFilter {
  get(): ReturnType<Tone.FeedbackCombFilter["get"]> & Ours.FeedbackCombFilterOptions;
  set(options: Changes<Tone.FeedbackCombFilter, Ours.FeedbackCombFilterOptions>): this;
}
export interface FeedbackCombFilter extends Added<Ours.FeedbackCombFilter, Tone.FeedbackCombFilter> {}

export declare class LowpassCombFilter extends Tone.LowpassCombFilter {
  get(): ReturnType<Tone.LowpassCombFilter["get"]> & Ours.LowpassCombFilterOptions;
  set(options: Changes<Tone.LowpassCombFilter, Ours.LowpassCombFilterOptions>): this;
}
export interface LowpassCombFilter extends Added<Ours.LowpassCombFilter, Tone.LowpassCombFilter> {}

export declare class AutoFilter extends Tone.AutoFilter {
  readonly filter: Filter;
  get(): ReturnType<Tone.AutoFilter["get"]> & Ours.AutoFilterOptions;
  set(options: Changes<Tone.AutoFilter, Ours.AutoFilterOptions>): this;
}
export interface AutoFilter extends Added<Ours.AutoFilter, Tone.AutoFilter> {}

export declare class AutoWah extends Tone.AutoWah {
  readonly filter: Filter;
  get(): ReturnType<Tone.AutoWah["get"]> & Ours.AutoWahOptions;
  set(options: Changes<Tone.AutoWah, Ours.AutoWahOptions>): this;
}
export interface AutoWah extends Added<Ours.AutoWah, Tone.AutoWah & { filter: unknown }> {}

export declare class Phaser extends Tone.Phaser {
  get(): ReturnType<Tone.Phaser["get"]> & Ours.PhaserOptions;
  set(options: Changes<Tone.Phaser, Ours.PhaserOptions>): this;
}
export interface Phaser extends Added<Ours.Phaser, Tone.Phaser> {}

export declare class EQ3 extends Tone.EQ3 {
  get(): ReturnType<Tone.EQ3["get"]> & Ours.EQ3Options;
  set(options: Changes<Tone.EQ3, Ours.EQ3Options>): this;
}
export interface EQ3 extends Added<Ours.EQ3, Tone.EQ3> {}

export declare class MultibandSplit extends Tone.MultibandSplit {
  readonly low: Filter;
  readonly mid: Filter;
  readonly high: Filter;
  get(): ReturnType<Tone.MultibandSplit["get"]> & Ours.MultibandSplitOptions;
  set(options: Changes<Tone.MultibandSplit, Ours.MultibandSplitOptions>): this;
}
export interface MultibandSplit extends Added<Ours.MultibandSplit, Tone.MultibandSplit> {}

export declare class MultibandCompressor extends Tone.MultibandCompressor {
  get(): ReturnType<Tone.MultibandCompressor["get"]> & Ours.MultibandCompressorOptions;
  set(options: Changes<Tone.MultibandCompressor, Ours.MultibandCompressorOptions>): this;
}
export interface MultibandCompressor extends Added<Ours.MultibandCompressor, Tone.MultibandCompressor> {}

export declare class MonoSynth extends Tone.MonoSynth {
  readonly filter: Filter;
  get(): ReturnType<Tone.MonoSynth["get"]> & Ours.MonoSynthOptions;
  set(options: Changes<Tone.MonoSynth, Ours.MonoSynthOptions>): this;
}
export interface MonoSynth extends Added<Ours.MonoSynth, Tone.MonoSynth> {}

export declare class PluckSynth extends Tone.PluckSynth {
  get(): ReturnType<Tone.PluckSynth["get"]> & Ours.PluckSynthOptions;
  set(options: Changes<Tone.PluckSynth, Ours.PluckSynthOptions>): this;
}
export interface PluckSynth extends Added<Ours.PluckSynth, Tone.PluckSynth> {}

export declare class PolySynth<Voice extends Monophonic = Tone.Synth> extends Tone.PolySynth<Voice> {
  /** Shifts the pitch of every voice, in cents. Use it for pitch bend and vibrato. */
  readonly detune: Ours.PolySynth["detune"];
  /** Resolves once the worklet has loaded, or has failed to. A fallback plays notes until then. */
  readonly ready: Promise<void>;
  /** The notes that are heard at this moment, oldest first. */
  readonly notes: Ours.SoundingNote[];
  /** How notes that overlap are played. */
  mode: Ours.PolySynthMode;
  /** The time of a glide in the mono and legato modes. */
  portamento: Tone.Unit.Time;
  /** Starts one note, and returns a handle that can bend it, change its cutoff and volume, and release it. */
  play: Ours.PolySynth["play"];
  /** The linear gain of the newest note's filter at this moment. */
  getFrequencyResponse: Ours.PolySynth["getFrequencyResponse"];
  /** Its voice as a patch for a ModularSynth. */
  toPatch: Ours.PolySynth["toPatch"];
  set(options: Parameters<Tone.PolySynth<Voice>["set"]>[0] | ChangesOf<Voice>): this;
}

export type PolySynthClass = {
  /** Tone's type of PolySynth cannot have strings for its voice. */
  new (
    voice: Ours.PolySynthVoice<Tone.PluckSynth>,
    options?: ChangesOf<Tone.PluckSynth>,
  ): Ours.PolySynth<Tone.PluckSynth>;
  new <Voice extends Monophonic = Tone.Synth>(
    voice: Ours.PolySynthVoice<Voice>,
    options: ChangesOf<NoInfer<Voice>>,
  ): PolySynth<Voice>;
  new <Voice extends Monophonic = Tone.Synth>(
    options: Partial<Ours.PolySynthOptions<Voice>> | ChangesOf<NoInfer<Voice>>,
  ): PolySynth<Voice>;
} & typeof PolySynth;
