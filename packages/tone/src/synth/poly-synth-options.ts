import { refuse } from "@buttertone/core/check";
import {
  AMSynth,
  DuoSynth,
  FMSynth,
  isObject,
  MembraneSynth,
  MetalSynth,
  Synth,
  type MonoSynth as ToneMonoSynth,
  type ToneAudioNodeOptions,
  type Unit,
} from "tone";
import * as check from "../options/checks.js";
import type { DeepPartial } from "../options/deep-partial.js";
import type { MonoSynthOptions } from "./mono-synth-options.js";
import { MonoSynth } from "./mono-synth.js";
import type { AnyVoice, PolySynthVoice } from "./voices.js";

/** The options of a {@link PolySynth} of Synths or MonoSynths. Those of the filter need a MonoSynth as the voice. */
export interface PolySynthVoiceOptions extends MonoSynthOptions {
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony: number;
}

export type DefaultVoice = Synth | ToneMonoSynth | MonoSynth;

/** The options of any voice: its own, unless they are among those of our MonoSynth. */
export type OptionsOf<Voice extends AnyVoice> = Voice extends { get(): infer Own }
  ? keyof Own extends keyof PolySynthVoiceOptions
    ? PolySynthVoiceOptions
    : Own & ToneAudioNodeOptions & Pick<PolySynthVoiceOptions, "maxPolyphony">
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
};

/** The voice that some options are for, by the first key that only it has. */
function voiceOf(options: object): PolySynthVoice | undefined {
  const voices: Record<string, PolySynthVoice> = {
    voice0: DuoSynth,
    resonance: MetalSynth,
    pitchDecay: MembraneSynth,
    modulationIndex: FMSynth,
    modulation: AMSynth,
    filter: MonoSynth,
    filterEnvelope: MonoSynth,
    oscillator: Synth,
    envelope: Synth,
  };
  return Object.entries(voices).find(([key]) => key in options)?.[1];
}

/** A constructor's arguments as one object. One of voice options alone, such as `get` returns, says by its keys which voice it is for. */
export function inFull(args: unknown[]): unknown[] {
  const [first, second] = args;
  const options = isObject(first) ? first : second;
  if (!isObject(options)) return args;
  const { context } = options as Partial<ToneAudioNodeOptions>;
  if (options === second) return [{ voice: first, options, context }];
  const voice = "voice" in options || "options" in options ? undefined : voiceOf(options);
  return voice ? [{ voice, options, context }] : args;
}
