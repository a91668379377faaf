/** The classes that can be a PolySynth's voice, and the options of those that run in the worklet. */
import { checkInteger } from "@buttertone/core/check";
import { checkEach } from "@buttertone/web-audio/main-thread";
import type { BaseContext, PluckSynth, SynthOptions } from "tone";
import * as check from "../../options/checks.js";
import { toNumber } from "../../signal/units.js";
import { SYNTH_CHECKS } from "./mono-synth-options.js";
import { PLUCK_CHECKS } from "./pluck-synth-options.js";

/** Any subclass of Tone's Monophonic, which it does not export. */
export type AnyVoice = Pick<
  Parameters<SynthOptions["onsilence"]>[0],
  "context" | "detune" | "disposed" | "getLevelAtTime" | "triggerAttack" | "triggerRelease" | "connect" | "dispose"
> & { get(): object; set(options: never): unknown; getFrequencyResponse?(len: number): Float32Array };

/** Tone's PluckSynth, or ours. */
export type AnyString = Pick<PluckSynth, "attackNoise" | "resonance"> & { get(): object };

/** A class that can be a {@link PolySynth}'s voice: any that Tone.PolySynth takes, or a PluckSynth. */
export interface PolySynthVoice<Voice extends AnyVoice | AnyString = AnyVoice> {
  new (...args: never[]): Voice;
  getDefaults(): object;
}

const MAX_POLYPHONY = 256;

/** Tone.PolySynth takes any limit, Infinity too. */
export const checkPolyphony: check.Check<number> = (name, value, context) => {
  const limit = Math.ceil(Math.min(toNumber(context, "number", value), MAX_POLYPHONY));
  return checkInteger(name, limit >= 1 ? limit : value, 1, MAX_POLYPHONY);
};

const CHECKS = /* @__PURE__ */ Object.assign({}, SYNTH_CHECKS, PLUCK_CHECKS, {
  maxPolyphony: checkPolyphony,
  harmonicity: check.notNegative,
  modulationIndex: check.finite,
  modulation: SYNTH_CHECKS.oscillator,
  modulationEnvelope: SYNTH_CHECKS.envelope,
});

export type VoiceChanges = { [Name in keyof typeof CHECKS]?: ReturnType<(typeof CHECKS)[Name]> };

export interface VoiceKind {
  /** What plays in the worklet's place, and gives the defaults. */
  Voice: PolySynthVoice;
  options: (keyof VoiceChanges)[];
  filtered?: boolean;
  plucked?: boolean;
  modulation?: "AM" | "FM";
}

/**
 * In Tone a voice's `detune` is its oscillator's. Where both are given, the oscillator's counts unless it is 0, as `get` has it.
 * A voice with a modulator heeds only its own, and so does the constructor of Tone's MonoSynth.
 */
export function checkChanges(kind: VoiceKind, given: unknown, context: BaseContext, making = false): VoiceChanges {
  const checks = Object.fromEntries(kind.options.map((name) => [name, CHECKS[name]])) as typeof CHECKS;
  const changes: VoiceChanges = checkEach(checks, given, context);
  const inner: unknown = changes.oscillator && Reflect.get(changes.oscillator, "detune");
  if (inner === undefined || kind.modulation || (making && kind.filtered)) return changes;
  const detune = CHECKS.detune("oscillator.detune", inner, context);
  return { ...changes, detune: detune || (changes.detune ?? 0) };
}
