/** Which classes of voice run in the worklet. */
import { AMSynth, FMSynth, PluckSynth, Synth, MonoSynth as ToneMonoSynth } from "tone";
import { StringStandIn } from "../backends/string-stand-in.js";
import { PLUCK_CHECKS } from "../patches/pluck-synth-options.js";
import type { AnyString, AnyVoice, PolySynthVoice, VoiceKind } from "../patches/voice-options.js";
import { MonoSynth } from "./mono-synth.js";

/**
 * Undefined for any other class, a user's subclass of one of these included.
 *
 * @param monoSynth - The class of ours that plays for Tone's MonoSynth.
 */
export function kindOf(Voice: PolySynthVoice<AnyVoice | AnyString>, monoSynth: PolySynthVoice): VoiceKind | undefined {
  const common: VoiceKind["options"] = ["volume", "detune", "onsilence", "oscillator", "envelope", "maxPolyphony"];
  const modulated: VoiceKind["options"] = [...common, "harmonicity", "modulation", "modulationEnvelope"];
  if (Voice === Synth) return { Voice: Synth, options: common };
  if (Voice === AMSynth) return { Voice: AMSynth, options: modulated, modulation: "AM" };
  if (Voice === FMSynth) return { Voice: FMSynth, options: [...modulated, "modulationIndex"], modulation: "FM" };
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
