/** The voices that run in the worklet, and the options of each. */
import { Synthesis } from "@buttertone/core/synth";
import { checkEach } from "@buttertone/web-audio/main-thread";
import { AMSynth, FMSynth, PluckSynth, Synth, MonoSynth as ToneMonoSynth, type BaseContext } from "tone";
import * as check from "../../options/checks.js";
import { SYNTH_CHECKS } from "../patches/mono-synth-options.js";
import { MonoSynth } from "./mono-synth.js";
import { PLUCK_CHECKS } from "../patches/pluck-synth-options.js";
import { StringStandIn } from "../backends/string-stand-in.js";
import { checkPolyphony, type AnyString, type AnyVoice, type PolySynthVoice } from "../backends/voices.js";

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
  modulation?: Synthesis.AM | Synthesis.FM;
}

/**
 * Undefined for any other class, a user's subclass of one of these included.
 *
 * @param monoSynth - The class of ours that plays for Tone's MonoSynth.
 */
export function kindOf(Voice: PolySynthVoice<AnyVoice | AnyString>, monoSynth: PolySynthVoice): VoiceKind | undefined {
  const common: VoiceKind["options"] = ["volume", "detune", "onsilence", "oscillator", "envelope", "maxPolyphony"];
  const modulated: VoiceKind["options"] = [...common, "harmonicity", "modulation", "modulationEnvelope"];
  if (Voice === Synth) return { Voice: Synth, options: common };
  if (Voice === AMSynth) return { Voice: AMSynth, options: modulated, modulation: Synthesis.AM };
  if (Voice === FMSynth)
    return { Voice: FMSynth, options: [...modulated, "modulationIndex"], modulation: Synthesis.FM };
  const isShipped = Reflect.get(Voice, "_shipped") === Voice;
  if (Voice === PluckSynth || (isShipped && Voice.prototype instanceof PluckSynth)) {
    const own = Object.keys(PLUCK_CHECKS) as VoiceKind["options"];
    return { Voice: StringStandIn, options: [...own, "detune", "maxPolyphony"], plucked: true };
  }
  const isOurs = Voice === MonoSynth || (isShipped && Voice.prototype instanceof MonoSynth);
  if (!isOurs && Voice !== ToneMonoSynth) return undefined;
  return {
    Voice: isOurs ? (Voice as PolySynthVoice) : monoSynth,
    options: [
      ...common,
      "frequency",
      "filter",
      "filterEnvelope",
      "keyTracking",
      "velocityToCutoff",
      "cutoffModulation",
    ],
    filtered: true,
  };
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
