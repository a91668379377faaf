/** Tone's five voices, as functions from their options to a patch. */
import { UNBOUNDED, type Patch } from "@buttertone/core/patch";
import { configOf, shapeOf } from "@buttertone/web-audio/main-thread";
import { dbToGain } from "tone";
import type { FilterSettings } from "../../filter/filter-options.js";
import type { EnvelopeCurves } from "../../signal/envelope-curves.js";
import { addAmplifier, addCable, addOscillator, type Feed, type ToneOscillator } from "./tone-oscillator.js";
import { trackingCents } from "./tracking.js";

/** Its times are in seconds. */
export type EnvelopeSettings = EnvelopeCurves & Record<"attack" | "decay" | "sustain" | "release", number>;

export interface SynthParts {
  volume: number;
  oscillator: ToneOscillator;
  envelope: EnvelopeSettings;
}

export interface MonoSynthParts extends SynthParts {
  filter: FilterSettings;
  filterEnvelope: EnvelopeSettings & Record<"baseFrequency" | "octaves" | "exponent", number>;
  keyTracking: number;
  velocityToCutoff: number;
}

export interface ModulationParts extends SynthParts {
  harmonicity: number;
  modulationIndex: number;
  modulation: ToneOscillator;
  modulationEnvelope: EnvelopeSettings;
}

export type StringParts = Record<
  "volume" | "attackNoise" | "resonance" | "dampening" | "loopDampening" | "release",
  number
>;

/** In Tone, each of the two synths inside an FMSynth or an AMSynth is at this level. */
const OPERATOR_DECIBELS = -10;

/** The path of the value that a MonoSynth's `cutoffModulation` drives. */
export const CUTOFF_MODULATION = "modules.cutoffModulation.value";

/** Tone reads these when a note is struck, so a change applies from the next note. */
export const KEPT_BY_NOTES = /* @__PURE__ */ (() => [
  ...["envelope", "modules.filterEnvelope", "modules.modulationEnvelope"].flatMap((path) =>
    ["attack", "decay", "sustain"].map((name) => `${path}.${name}`),
  ),
  ...["key", "velocity", "fullVelocity"].map((source) => `cables.${source} -> filter.detune`),
  ...["attackNoise", "resonance", "release"].map((name) => `modules.string.${name}`),
])();

const levelOf = ({ mute, volume }: ToneOscillator, decibels: number) => (mute ? 0 : dbToGain(decibels + volume.value));

function patchWith({ oscillator, envelope, volume }: SynthParts, decibels = 0): Patch {
  return {
    modules: {},
    cables: {},
    envelope: { ...envelope, stopsAfterDecay: true },
    output: { gain: levelOf(oscillator, volume + decibels) },
  };
}

export function synthPatch(parts: SynthParts): Patch {
  const patch = patchWith(parts);
  addCable(patch, addOscillator(patch, "oscillator", parts.oscillator, {}), "output");
  return patch;
}

export function monoSynthPatch(parts: MonoSynthParts, sampleRate: number): Patch {
  const { filter, filterEnvelope } = parts;
  const { baseFrequency, octaves, ...sweep } = filterEnvelope;
  const { Q, gain, drive, morph, detune } = filter;
  const coupled = !!configOf(filter, sampleRate).layout.circuit;
  const patch = patchWith(parts);
  addCable(patch, addOscillator(patch, "oscillator", parts.oscillator, { coupled }), "filter");
  const perVelocity = -trackingCents(parts, 0, 0);
  Object.assign(patch.modules, {
    filter: { kind: "filter", ...shapeOf(filter), frequency: baseFrequency, detune, Q, gain, drive, morph, coupled },
    filterEnvelope: { kind: "envelope", ...sweep },
    // Full velocity leaves the cutoff alone.
    fullVelocity: { kind: "signal", value: -1 },
    cutoffModulation: { kind: "signal" },
  });
  Object.assign(patch.cables, {
    "filter -> output": 1,
    "filterEnvelope -> filter.frequency": baseFrequency * (2 ** octaves - 1),
    // The filter's own `keyTracking` would follow the synth's detune too.
    "key -> filter.detune": trackingCents(parts, 1, 1),
    "velocity -> filter.detune": perVelocity,
    "fullVelocity -> filter.detune": perVelocity,
    "cutoffModulation -> filter.detune": 1,
  });
  return patch;
}

/** The modulator of an FMSynth or an AMSynth is a synth of its own, so the velocity sets its level too. */
function addModulator(patch: Patch, { modulation, modulationEnvelope, harmonicity }: ModulationParts): Feed {
  const { sources, depth } = addOscillator(patch, "modulation", modulation, { harmonicity });
  patch.modules.modulationEnvelope = {
    kind: "envelope",
    ...modulationEnvelope,
    velocityToGain: 1,
    stopsAfterDecay: true,
  };
  return { sources: `${sources} * modulationEnvelope`, depth: depth * levelOf(modulation, OPERATOR_DECIBELS) };
}

export function fmSynthPatch(parts: ModulationParts): Patch {
  const patch = patchWith(parts, OPERATOR_DECIBELS);
  const { sources, depth } = addModulator(patch, parts);
  const fm = { sources, depth: depth * parts.modulationIndex };
  addCable(patch, addOscillator(patch, "oscillator", parts.oscillator, { fm }), "output");
  return patch;
}

export function amSynthPatch(parts: ModulationParts): Patch {
  const patch = patchWith(parts, OPERATOR_DECIBELS);
  const carrier = addOscillator(patch, "oscillator", parts.oscillator, {});
  addCable(patch, addAmplifier(patch, "amplifier", carrier, addModulator(patch, parts)), "output");
  return patch;
}

export function pluckSynthPatch({ volume, loopDampening, ...string }: StringParts, sampleRate: number): Patch {
  const dampens = loopDampening < sampleRate / 2;
  return {
    modules: {
      string: { kind: "string", ...string, loopDampening: dampens ? loopDampening : UNBOUNDED, endsNote: true },
    },
    cables: { "string -> output": 1 },
    // A string ends by dying away, so its amplifier stays open.
    envelope: { attack: 0, decay: 0, sustain: 1, release: UNBOUNDED, releaseCurve: "linear" },
    output: { gain: dbToGain(volume) },
  };
}
