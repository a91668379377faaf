/** The voices that run in the worklet, and the options of each. */
import { Synthesis } from "@buttertone/core/synth";
import { checkEach } from "@buttertone/web-audio/main-thread";
import { AMSynth, FMSynth, Synth, MonoSynth as ToneMonoSynth, type BaseContext } from "tone";
import * as check from "../options/checks.js";
import { SYNTH_CHECKS } from "./mono-synth-options.js";
import { MonoSynth } from "./mono-synth.js";
import { checkPolyphony, type PolySynthVoice } from "./voices.js";

const CHECKS = /* @__PURE__ */ Object.assign({}, SYNTH_CHECKS, {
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
  modulation?: Synthesis.AM | Synthesis.FM;
}

/**
 * Undefined for any other class, a user's subclass of one of these included.
 *
 * @param monoSynth - The class of ours that plays for Tone's MonoSynth.
 */
export function kindOf(Voice: PolySynthVoice, monoSynth: PolySynthVoice): VoiceKind | undefined {
  const common: VoiceKind["options"] = [
    "volume",
    "detune",
    "portamento",
    "onsilence",
    "oscillator",
    "envelope",
    "maxPolyphony",
  ];
  const modulated: VoiceKind["options"] = [...common, "harmonicity", "modulation", "modulationEnvelope"];
  if (Voice === Synth) return { Voice: Synth, options: common };
  if (Voice === AMSynth) return { Voice: AMSynth, options: modulated, modulation: Synthesis.AM };
  if (Voice === FMSynth)
    return { Voice: FMSynth, options: [...modulated, "modulationIndex"], modulation: Synthesis.FM };
  const isOurs =
    Voice === MonoSynth || (Voice.prototype instanceof MonoSynth && Reflect.get(Voice, "_shipped") === Voice);
  if (!isOurs && Voice !== ToneMonoSynth) return undefined;
  return {
    Voice: isOurs ? Voice : monoSynth,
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
