import { checkChoice, givenOptions, refuse } from "@buttertone/core/check";
import { checkEach, warnOnce } from "@buttertone/web-audio/main-thread";
import {
  AMSynth,
  DuoSynth,
  FMSynth,
  isObject,
  MembraneSynth,
  MetalSynth,
  PluckSynth,
  Synth,
  type BaseContext,
  MonoSynth as ToneMonoSynth,
  type ToneAudioNodeOptions,
  type Unit,
} from "tone";
import * as check from "../../options/checks.js";
import type { DeepPartial } from "../../options/deep-partial.js";
import type { Options } from "../../options/nested.js";
import type { MonoSynthOptions } from "../patches/mono-synth-options.js";
import type { MonoSynth } from "./mono-synth.js";
import type { PolySynthMode } from "../notes/note-scheduler.js";
import { checkWrittenTime, type PluckSynthOptions } from "../patches/pluck-synth-options.js";
import type { AnyString, AnyVoice, PolySynthVoice } from "../patches/voice-options.js";

/** The options of a {@link PolySynth} of Synths or MonoSynths. Those of the filter need a MonoSynth as the voice. */
export interface PolySynthVoiceOptions extends MonoSynthOptions {
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony: number;
  /** The level of the whole synth, which is its `volume` Param. The `volume` option is that of each voice. Default 0 dB. */
  outputVolume?: Unit.Decibels;
  /** `"mono"` and `"legato"` play the newest key that is down, and glide for `portamento`. Default `"poly"`. */
  mode?: PolySynthMode;
}

/** The options that a {@link PolySynth} has with any voice. */
type SharedOptions = Pick<PolySynthVoiceOptions, "maxPolyphony" | "outputVolume" | "mode">;

export type DefaultVoice = Synth | ToneMonoSynth | MonoSynth;

/** The options of any voice: its own, unless they are among those of our MonoSynth. */
export type OptionsOf<Voice extends AnyVoice | AnyString> = Voice extends AnyString
  ? PluckSynthOptions & SharedOptions & Pick<PolySynthVoiceOptions, "detune" | "portamento">
  : Voice extends { get(): infer Own }
    ? keyof Own extends keyof PolySynthVoiceOptions
      ? PolySynthVoiceOptions
      : Own & ToneAudioNodeOptions & SharedOptions
    : never;

/** Some of those options. Tone's types have `portamento` in seconds, and a PolySynth takes any time. */
export type ChangesOf<Voice extends AnyVoice | AnyString> =
  DeepPartial<OptionsOf<Voice>> | (Omit<DeepPartial<OptionsOf<Voice>>, "portamento"> & { portamento: Unit.Time });

/** The options of a {@link PolySynth}, as one object. */
export interface PolySynthOptions<Voice extends AnyVoice | AnyString = DefaultVoice> extends ToneAudioNodeOptions {
  /** Default `Tone.Synth`. */
  voice: PolySynthVoice<Voice>;
  /** The options of every voice. */
  options: ChangesOf<Voice>;
  /** How many notes sound at once, up to 256. Default 32. */
  maxPolyphony: number;
  /** The level of the whole synth. Default 0 dB. */
  volume: Unit.Decibels;
  /** Default `"poly"`. */
  mode?: PolySynthMode;
  /** The time of a glide in the mono and legato modes. Default 0. */
  portamento?: Unit.Time;
}

const asGiven = (_: string, value: unknown) => value;

/** The options that the synth keeps for itself, though they may come among those of its voices. */
export const OWN_CHECKS = {
  outputVolume: check.level,
  mode: (name: string, value: unknown) => checkChoice<PolySynthMode>(name, value, ["poly", "mono", "legato"]),
  portamento: checkWrittenTime,
};

export const POLY_CHECKS = /* @__PURE__ */ Object.assign({}, OWN_CHECKS, {
  voice: (name: string, value: unknown) =>
    typeof value === "function" && "getDefaults" in value
      ? (value as PolySynthVoice<AnyVoice | AnyString>)
      : refuse(name, value, "a class of monophonic synth, such as Tone.Synth or Tone.FMSynth"),
  options: asGiven,
  maxPolyphony: asGiven,
  volume: check.level,
});

/** The voice that some options are for, by the first key that only it has. */
function voiceOf(options: object): PolySynthVoice<AnyVoice | AnyString> | undefined {
  const voices: Record<string, PolySynthVoice<AnyVoice | AnyString>> = {
    attackNoise: PluckSynth,
    dampening: PluckSynth,
    loopDampening: PluckSynth,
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
function isWhole(options: object, voice: { getDefaults(): object }): boolean {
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

/** Throws if the synth has an option of its own by a name, and refuses the value. */
export function checkOwnOption(name: string, value: unknown, context: BaseContext): void {
  if (name in OWN_CHECKS) OWN_CHECKS[name as keyof typeof OWN_CHECKS](name, value, context);
}

/** Parts the options that the synth itself takes from those that go to its voices. */
export function splitOptions(given: unknown, context: BaseContext) {
  const { outputVolume, mode, portamento, voice, options, ...ofVoices } = Object.fromEntries(givenOptions(given));
  if (voice)
    warnOnce("a PolySynth's voice cannot change after it is created. Create a new PolySynth to use another voice.");
  if (options) warnOnce('"options" is ignored here. Give the voice\'s options directly, as in set({ envelope }).');
  return { ofVoices, ...checkEach(OWN_CHECKS, { outputVolume, mode, portamento }, context) };
}
