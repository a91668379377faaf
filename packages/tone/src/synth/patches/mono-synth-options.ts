import { givenOptions, refuse } from "@buttertone/core/check";
import {
  Envelope,
  FrequencyEnvelope,
  OmniOscillator,
  ToneAudioNode,
  type MonoSynthOptions as ToneMonoSynthOptions,
} from "tone";
import * as check from "../../options/checks.js";
import { merged, checkNames } from "../../options/nested.js";
import { fromVue } from "../../options/vue.js";
import type { FilterOptions } from "../../filter/filter-options.js";
import { innerFilter } from "../../filter/inner-filter.js";

/** The options of a {@link MonoSynth}: those of Tone's, and these. */
export interface MonoSynthOptions extends Omit<ToneMonoSynthOptions, "filter"> {
  /** The options of its Filter. The filter envelope takes the place of `frequency`. */
  filter: Omit<FilterOptions, "context">;
  /** Key tracking: at 1, the cutoff rises one octave for each octave that the note is above C4. Default 0. */
  keyTracking: number;
  /** Makes soft notes darker: at 2, the cutoff at velocity 0 is two octaves below that at velocity 1. Default 0. */
  velocityToCutoff: number;
  /** An LFO or Signal, in cents, that is added to the cutoff. Give it to a PolySynth, and every voice follows it. */
  cutoffModulation?: ToneAudioNode | null;
}

/** The option that sets a synth's cutoff. */
export const SYNTH_CUTOFF = "filterEnvelope.baseFrequency";

/** A slider gives its value as text. A time such as "+1" stays as it is, for Tone to read. */
const unquoted = (value: unknown) =>
  typeof value === "string" && /^-?[\d.]+(e[-+]?\d+)?$/.test(value) ? Number(value) : value;

/** The options of one of Tone's own parts, which checks their values itself. */
function part(Part: { prototype: object; getDefaults(): object }): check.Check<object> {
  return (name, value) => {
    const defaults = Part.getDefaults();
    const known = Object.keys(defaults).filter((key) => key !== "context" && key !== "onstop");
    const given = Object.fromEntries(givenOptions(value, known, name).map(([key, option]) => [key, unquoted(option)]));
    const copy = merged(given, {}, [name]);
    checkNames(copy, defaults, Part.prototype);
    return copy;
  };
}

const cutoffModulation: check.Check<ToneAudioNode | null> = (name, given, context) => {
  const value = fromVue(given);
  return value === null || (value instanceof ToneAudioNode && value.context === context && value.numberOfOutputs > 0)
    ? value
    : refuse(name, value, "a Tone node with an output, such as an LFO or a Signal, in the same context, or null");
};

export const SYNTH_CHECKS = {
  volume: check.level,
  frequency: check.frequency,
  detune: check.finite,
  portamento: check.seconds,
  onsilence: (name: string, value: unknown) =>
    typeof value === "function" ? value : refuse(name, value, "a function"),
  oscillator: /* @__PURE__ */ part(OmniOscillator),
  envelope: /* @__PURE__ */ part(Envelope),
  filterEnvelope: /* @__PURE__ */ part(FrequencyEnvelope),
  filter: /* @__PURE__ */ innerFilter(SYNTH_CUTOFF),
  keyTracking: /* @__PURE__ */ check.between(-4, 4),
  velocityToCutoff: /* @__PURE__ */ check.between(-10, 10),
  cutoffModulation,
};
