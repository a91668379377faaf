/** The parts that many nodes have: a filter, an oscillator and an envelope. Their ranges are those of core's modules. */
import { hasGain, isBand, isCircuit, MAX_ORDER, type Layout } from "@buttertone/core/design";
import { MODULES } from "@buttertone/core/patch";
import type { Options } from "../options/nested.js";
import type { CURVE_NAMES } from "../signal/named-curves.js";
import { linear, rate, volume, type Table } from "./ranges.js";

export const WAVES = ["sine", "square", "triangle", "sawtooth"];
/** Importing the list would bring the synths' file into a user's bundle. Its type keeps the two alike. */
const CURVES: typeof CURVE_NAMES = ["linear", "exponential", "sine", "cosine", "bounce", "ripple", "step"];
export const BIQUAD_SLOPES = [-12, -24, -48, -96];

/** A table with some of its entries changed in part, or added. */
export function amended(table: Table, changes: Table): Table {
  const entries = Object.entries(changes).map(([name, change]) => [name, change && { ...table[name], ...change }]);
  return { ...table, ...Object.fromEntries(entries) };
}

type FilterKind = Partial<{ type: Layout["type"]; family: string; shelfFamily: string }>;

const onlyIf = (acts: boolean) => ({ hidden: !acts });

/** Families and types have only some slopes, and round any other. */
function slopesOf(type: Layout["type"], family: string): number[] {
  if (family === "biquad") return BIQUAD_SLOPES;
  if (family === "diode" && type === "lowpass") return [-24];
  if (family === "sallen-key" && !isBand(type)) return [-12];
  const step = (isBand(type) ? -12 : -6) * (family === "linkwitz-riley" ? 2 : 1);
  const steepest = isCircuit(family) ? -24 : -6 * MAX_ORDER;
  return Array.from({ length: steepest / step }, (_, i) => step * (i + 1));
}

/** One of Tone's filters has no `family`, and a DJFilter no `type`. */
export function filterTable(values: Options): Table {
  const { type = "lowpass", family: own = "biquad", shelfFamily = "butterworth" } = values as FilterKind;
  const [boosts, isShelf] = [hasGain(type), /shelf/.test(type)];
  const named = boosts && (own !== "biquad" || shelfFamily !== "butterworth") ? shelfFamily : own;
  // No circuit has an allpass of its own.
  const family = type === "allpass" && isCircuit(named) ? "butterworth" : named;
  return amended(MODULES.filter.options, {
    family: onlyIf(!boosts || own === "biquad"),
    rolloff: { choices: slopesOf(type, family) },
    frequency: { label: boosts || isBand(type) ? "Frequency" : "Cutoff" },
    detune: { minor: true },
    Q: onlyIf(!isShelf),
    gain: onlyIf(boosts),
    drive: onlyIf(isCircuit(family)),
    morph: onlyIf(/lowpass|highpass/.test(type) && /butterworth|linkwitz|ladder/.test(family)),
    shelfFamily: onlyIf(boosts),
    shelfQ: onlyIf(isShelf && shelfFamily === "butterworth"),
    ripple: onlyIf((boosts ? /chebyshev|elliptic/ : /chebyshev1|elliptic/).test(family)),
    attenuation: onlyIf(!boosts && /chebyshev2|elliptic/.test(family)),
    coupled: onlyIf(isCircuit(family)),
  });
}

/** Of an oscillator or a wavetable in a patch. */
export function stackTable(options: Table, { type, count }: Options): Table {
  return amended(options, {
    type: { label: "Waveform" },
    frequency: { minor: true },
    keyTracking: { minor: true },
    spread: onlyIf(count !== 1),
    stereoSpread: onlyIf(count !== 1),
    width: onlyIf(type === "pulse"),
    centred: onlyIf(type === "pulse"),
  });
}

/** Of Tone's OmniOscillator, which a synth has. Its pitch is the note's. */
export function omniTable(values: Options): Table {
  const { count, spread, width, harmonicity, phase } = MODULES.oscillator.options;
  const type = String(values.type);
  const [isFat, isModulated] = [type.startsWith("fat"), /^(am|fm)/.test(type)];
  const kinds = ["", "fat", "fm", "am"].flatMap((kind) => WAVES.map((wave) => kind + wave));
  return {
    type: { label: "Waveform", choices: [...kinds, "pulse", "pwm"] },
    count: { ...count, default: 3, ...onlyIf(isFat) },
    spread: { ...spread, ...onlyIf(isFat) },
    width: { ...width, ...onlyIf(type === "pulse") },
    modulationFrequency: { ...rate(), default: 0.4, ...onlyIf(type === "pwm") },
    modulationType: { label: "Modulator", choices: WAVES, default: "square", ...onlyIf(isModulated) },
    harmonicity: { ...harmonicity, ...onlyIf(isModulated) },
    modulationIndex: { ...linear(0, 40), default: 2, ...onlyIf(type.startsWith("fm")) },
    phase,
    volume: { ...volume(), label: "Level", default: 0, minor: true },
  };
}

export function envelopeTable(): Table {
  const curve = { choices: CURVES };
  const { delay, ...rest } = MODULES.envelope.options;
  return amended(rest, { attackCurve: curve, releaseCurve: curve, delay: { ...delay, minor: true } });
}
