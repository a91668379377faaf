/** The voice that every library builds for the ModularSynth's rows, and the notes that it plays. */
import type { Patch } from "@buttertone/core/patch";
import { SECONDS } from "./sound.js";

export const pitchOf = (index: number, count: number) => 65 * 16 ** (index / count);

export const VOICE = {
  lfoHz: 3,
  /** How far the LFO moves the pulse's width, from -1 to 1. */
  width: 0.6,
  levels: { saw: 0.3, pulse: 0.3, sub: 0.3, noise: 0.05 },
  cutoff: 500,
  sweepCents: 2400,
  wobbleCents: 600,
  /** The attack and the decay of the filter's envelope, which so never stands still. */
  sweepSeconds: SECONDS / 2,
  gain: 0.03,
};

/** A sawtooth, a pulse whose width an LFO moves, a square an octave down and noise, into a swept -24 lowpass. */
export function voicePatch(moreCables: Patch["cables"] = {}): Patch {
  const { lfoHz, width, levels, cutoff, sweepCents, wobbleCents, sweepSeconds, gain } = VOICE;
  return {
    modules: {
      saw: { kind: "oscillator", type: "sawtooth" },
      pulse: { kind: "oscillator", type: "pulse", width: 0 },
      sub: { kind: "oscillator", type: "square", harmonicity: 0.5 },
      noise: { kind: "noise" },
      lfo: { kind: "lfo", frequency: lfoHz },
      sweep: { kind: "envelope", attack: sweepSeconds, decay: sweepSeconds, decayCurve: "linear" },
      filter: { kind: "filter", rolloff: -24, frequency: cutoff, Q: 2 },
    },
    cables: {
      ...Object.fromEntries(Object.entries(levels).map(([name, level]) => [`${name} -> filter`, level])),
      "lfo -> pulse.width": width,
      "sweep -> filter.detune": sweepCents,
      "lfo -> filter.detune": wobbleCents,
      "filter -> output": gain,
      ...moreCables,
    },
  };
}

/** Several of that voice side by side in one patch. With `heard` false, all but the first reach no output. */
export function layeredPatch(layers: number, heard = true): Patch {
  const { modules, cables } = voicePatch();
  const names = new RegExp(`\\b(${Object.keys(modules).join("|")})\\b`, "g");
  const layered = <Value>(parts: Record<string, Value>) =>
    Array.from({ length: layers }, (_, layer) =>
      Object.entries(parts)
        .filter(([name]) => heard || layer === 0 || !name.endsWith("output"))
        .map(([name, value]) => [name.replace(names, `$1_${layer}`), value]),
    ).flat();
  return { modules: Object.fromEntries(layered(modules)), cables: Object.fromEntries(layered(cables)) };
}
