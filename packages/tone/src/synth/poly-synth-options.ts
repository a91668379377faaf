import { givenOptions, refuse } from "@buttertone/core/check";
import { warnOnce } from "@buttertone/web-audio/main-thread";
import {
  AMSynth,
  DuoSynth,
  FMSynth,
  isObject,
  MembraneSynth,
  MetalSynth,
  Synth,
  type BaseContext,
  MonoSynth as ToneMonoSynth,
  type ToneAudioNodeOptions,
  type Unit,
} from "tone";
import * as check from "../options/checks.js";
import type { DeepPartial } from "../options/deep-partial.js";
import type { Options } from "../options/nested.js";
import type { MonoSynthOptions } from "./mono-synth-options.js";
import type { MonoSynth } from "./mono-synth.js";
import type { AnyVoice, PolySynthVoice } from "./voices.js";

/** The options of a {@link PolySynth} of Synths or MonoSynths. Those of the filter need a MonoSynth as the voice. */
export interface PolySynthVoiceOptions extends MonoSynthOptions {
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony: number;
  /** The level of the whole synth, which is its `volume` Param. The `volume` option is that of each voice. Default 0 dB. */
  outputVolume?: Unit.Decibels;
}

export type DefaultVoice = Synth | ToneMonoSynth | MonoSynth;

/** The options of any voice: its own, unless they are among those of our MonoSynth. */
export type OptionsOf<Voice extends AnyVoice> = Voice extends { get(): infer Own }
  ? keyof Own extends keyof PolySynthVoiceOptions
    ? PolySynthVoiceOptions
    : Own & ToneAudioNodeOptions & Pick<PolySynthVoiceOptions, "maxPolyphony" | "outputVolume">
  : never;

/** The options of a {@link PolySynth}, as one object. */
export interface PolySynthOptions<Voice extends AnyVoice = DefaultVoice> extends ToneAudioNodeOptions {
  /** Default `Tone.Synth`. */
  voice: PolySynthVoice<Voice>;
  /** The options of every voice. */
  options: DeepPartial<OptionsOf<Voice>>;
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony: number;
  /** Of the whole synth. Default 0 dB. */
  volume: Unit.Decibels;
}

const asGiven = (_: string, value: unknown) => value;

export const POLY_CHECKS = {
  voice: (name: string, value: unknown) =>
    typeof value === "function" && "getDefaults" in value
      ? (value as PolySynthVoice)
      : refuse(name, value, "a class of monophonic synth, such as Tone.Synth or Tone.FMSynth"),
  options: asGiven,
  maxPolyphony: asGiven,
  volume: check.level,
  outputVolume: check.level,
};

/** The voice that some options are for, by the first key that only it has. */
function voiceOf(options: object): PolySynthVoice | undefined {
  const voices: Record<string, PolySynthVoice> = {
    voice0: DuoSynth,
    resonance: MetalSynth,
    pitchDecay: MembraneSynth,
    modulationIndex: FMSynth,
    modulation: AMSynth,
    filter: ToneMonoSynth,
    filterEnvelope: ToneMonoSynth,
    oscillator: Synth,
    envelope: Synth,
  };
  return Object.entries(voices).find(([key]) => key in options)?.[1];
}

/** Whether some options are all that `get` returns for a voice. */
function isWhole(options: object, voice: PolySynthVoice): boolean {
  const names = Object.keys(voice.getDefaults()).filter((name) => name !== "context" && name !== "onsilence");
  return "outputVolume" in options || names.every((name) => name in options);
}

/**
 * A constructor's arguments as one object. One of voice options alone says by its keys which voice it is for.
 * Its `volume` is the whole synth's, as in Tone, unless it is a saved `get()`, where that is each voice's.
 */
export function inFull(args: unknown[]): unknown[] {
  const [first, second] = args;
  const options = isObject(first) ? first : second;
  if (!isObject(options)) return args;
  const { context, volume, ...rest } = options as Options;
  if (options === second) return [{ voice: first, options, context }];
  const voice = "voice" in options || "options" in options ? undefined : voiceOf(options);
  if (!voice) return args;
  return [isWhole(options, voice) ? { voice, options, context } : { voice, options: rest, volume, context }];
}

/** Parts the options that the synth itself takes from those that go to its voices. */
export function splitOptions(given: unknown, context: BaseContext): { outputVolume?: number; ofVoices: Options } {
  const { outputVolume, voice, options, ...ofVoices } = Object.fromEntries(givenOptions(given));
  if (voice) warnOnce("a PolySynth keeps the voice that it was made with. Make a new PolySynth for another voice.");
  if (options) warnOnce('"options" is ignored here. Give the voice\'s options directly, as in set({ envelope }).');
  return outputVolume === undefined
    ? { ofVoices }
    : { ofVoices, outputVolume: check.level("outputVolume", outputVolume, context) };
}
