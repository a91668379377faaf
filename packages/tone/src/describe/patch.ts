/** The sections of a ModularSynth, from the declarations of its modules. */
import {
  MODULES,
  OUTPUT,
  parseCable,
  VELOCITY_TO_GAIN,
  type Cable,
  type Patch,
  type Range,
} from "@buttertone/core/patch";
import type { Options } from "../options/nested.js";
import type { OptionDescription } from "./description.js";
import { voiceTable } from "./nodes.js";
import { amended, envelopeTable, filterTable, stackTable } from "./parts.js";
import { keysOf, valueAt } from "./paths.js";
import { linear, type Listing, type Table } from "./ranges.js";
import { section, type Section } from "./section.js";

/** One of the few options that a patch offers to a player. */
interface Control extends Partial<Range> {
  label?: string;
  option: string;
}

export type PatchOptions = Options & Patch & { controls?: Control[] };

export const isPatch = (options: Options): options is PatchOptions => "cables" in options && "modules" in options;

/** In cents. A filter sweeps by octaves, and vibrato needs a fine knob. */
const [SWEEP, VIBRATO] = [7200, 100];

/** A patch leaves room for chords, so its gain may be 0.1 or less, where a linear knob would go by leaps. */
const OUTPUT_GAIN: Listing = { taper: "logarithmic", usual: { min: 0.01, max: 2 } };

function moduleTable(module: Patch["modules"][string]): Table {
  const { kind } = module;
  if (kind === "filter") return filterTable(module);
  if (kind === "envelope") return envelopeTable();
  const { options } = MODULES[kind];
  if (kind === "oscillator" || kind === "wavetable") return stackTable(options, module);
  if (kind !== "lfo") return options;
  const minor = { minor: true };
  return amended(options, {
    type: { label: "Waveform" },
    frequency: { label: "Rate" },
    detune: minor,
    keyTracking: minor,
  });
}

const kindOf = ({ modules }: Patch, name: string) =>
  valueAt(modules, [name, "kind"]) as keyof typeof MODULES | undefined;

/** A cable into a parameter can move it across its usual range, either way. The range doubles until it holds the depth. */
function depthListing(patch: Patch, name: string, { sources, target, parameter }: Cable): Listing {
  const kind = kindOf(patch, target);
  const table: Table = kind ? MODULES[kind].options : target === "output" ? OUTPUT : MODULES.envelope.options;
  const listing = parameter === undefined ? undefined : table[parameter];
  const { unit = "", taper } = listing ?? {};
  const wavers = sources.some((source) => source === "random" || kindOf(patch, source) === "lfo");
  let reach = ((listing?.usual ?? listing)?.max ?? 1) / (taper === "logarithmic" ? 2 : 1);
  if (parameter === "detune") reach = kind === "filter" ? SWEEP : wavers && kind !== "lfo" ? VIBRATO : reach;
  const depth = patch.cables[name];
  while (reach < Math.abs(depth)) reach *= 2;
  const min = listing || depth < 0 ? -reach : 0;
  return { ...linear(min, reach, unit, name), is: "parameter", default: listing ? 0 : 1 };
}

export function patchSections(patch: PatchOptions): Section[] {
  const depths = Object.keys(patch.cables).map((name) => [name, depthListing(patch, name, parseCable(name) as Cable)]);
  return [
    ...Object.entries(patch.modules).map(([name, module]) =>
      section(name, `modules.${name}`, moduleTable(module), module.kind === "envelope"),
    ),
    section(
      "Envelope",
      "envelope",
      amended(envelopeTable(), { attack: { default: 0.005 }, sustain: { default: 0.3 } }),
      true,
    ),
    section("Output", "output", amended(OUTPUT, { gain: OUTPUT_GAIN })),
    section("Output", "", { velocityToGain: VELOCITY_TO_GAIN }),
    section("Cables", "cables", Object.fromEntries(depths)),
    section("Voice", "", amended(voiceTable(patch), { volume: { is: "parameter", default: 0 } })),
  ];
}

/** A patch's `controls`: the descriptions of their options, with their own labels and ranges. */
export function describeControls({ controls = [] }: PatchOptions, all: OptionDescription[]): OptionDescription[] {
  return controls.flatMap((control) => {
    const path = keysOf(control.option).join(".");
    const found = all.find(({ option }) => option === path);
    if (!found) return [];
    const named = { ...found, label: control.label ?? found.label, group: "Controls", minor: false };
    if (named.kind !== "number") return named;
    const { min = named.min, max = named.max } = control;
    return { ...named, min, max, taper: min > 0 ? named.taper : "linear" };
  });
}

/** What a source can be, before a cable's depth. `key` has no ends, so it is taken over the four octaves around C4. */
function rangeOfSource(patch: Patch, source: string): number[] {
  const kind = kindOf(patch, source);
  if (kind === "signal") return [0, 1, Number(patch.modules[source].value)];
  if (kind ? kind === "envelope" : source !== "key" && source !== "random") return [0, 1];
  return source === "key" ? [-2, 2] : [-1, 1];
}

/** The least and the most that cables can add to each parameter, by its path. */
export function cableReaches(patch: Patch): Map<string, Range> {
  const reaches = new Map<string, Range>();
  for (const [name, depth] of Object.entries(patch.cables)) {
    const { sources, target, parameter } = parseCable(name) as Cable;
    if (!parameter) continue;
    const ends = sources.reduce(
      (products, source) => products.flatMap((product) => rangeOfSource(patch, source).map((end) => product * end)),
      [depth],
    );
    const path = `${kindOf(patch, target) ? "modules." : ""}${target}.${parameter}`;
    const { min, max } = reaches.get(path) ?? { min: 0, max: 0 };
    reaches.set(path, { min: min + Math.min(...ends), max: max + Math.max(...ends) });
  }
  return reaches;
}
