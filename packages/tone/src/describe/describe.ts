import { refuse } from "@buttertone/core/check";
import type { ToneAudioNode } from "tone";
import type { Options } from "../options/nested.js";
import { toNumber } from "../signal/units.js";
import type { OptionDescription } from "./description.js";
import { nodeSections } from "./nodes.js";
import { describeControls, isPatch, patchSections } from "./patch.js";
import { isOptions, join, keysOf, optionsOf, paramAt, valueAt, type Describable } from "./paths.js";
import { spanOf, within, type Listing, type Span, type Table } from "./ranges.js";
import { labelOf, section, type Section } from "./section.js";

type DescribedNode = Describable & Pick<ToneAudioNode, "context">;

/** These are seldom needed on any node. */
const MINOR =
  /Curve|^(oversample|smoothing|shelfFamily|phase|exponent|speed|stopsAfterDecay|centred|coupled|clamped|endsNote)$/;

/** A PolySynth's options have the defaults of its voice. */
function defaultsOf(node: object): unknown {
  const Class: unknown = Reflect.get(node, "_$voice") ?? Reflect.get(node, "voice") ?? node.constructor;
  return (Class as { getDefaults?(): object }).getDefaults?.();
}

/** The range of a listing, as a knob takes it. */
function spanIn({ usual, min = 0, max = 1, unit = "", taper = "linear", step }: Listing): Span {
  return { min, max, ...usual, unit, taper, ...(step && { step }) };
}

/** {@link describe}, for options that have been read already. */
export function describeOptions(node: DescribedNode, options: Options): OptionDescription[] {
  const patch = isPatch(options) ? options : undefined;
  const defaults = patch ? undefined : defaultsOf(node);
  const found = new Map<string, OptionDescription>();

  const usualAt = (keys: string[], listing: Listing = {}) => valueAt(defaults, keys) ?? listing.default;
  // Tone's notation for a rate or a pitch, such as "4n".
  const numberOf = (value: unknown, unit?: string) =>
    toNumber(node.context, unit === "s" ? "time" : "frequency", value ?? 0);

  function add({ group, path, options: table, isEnvelope }: Section): void {
    const at = keysOf(path);
    const values = valueAt(options, at);
    if (!isOptions(values)) return;
    if (isEnvelope) found.set(path, { kind: "envelope", option: path, label: group, group });
    for (const [name, listing] of Object.entries(table)) {
      const [option, keys] = [join(path, name), [...at, name]];
      const isGiven = name in values && (!isOptions(values[name]) || listing?.is === "curve");
      if (!listing || !isGiven || found.has(option)) continue;
      const { label = labelOf(name), hidden = false, minor = MINOR.test(name), choices, unit } = listing;
      const common = { option, label, group, hidden, minor };
      const usual = usualAt(keys, listing);
      if (choices) {
        const initial = (usual ?? choices[0]) as string;
        found.set(option, {
          kind: "choice",
          ...common,
          choices: [...choices],
          default: initial,
          ...(unit && { unit }),
        });
      } else if (listing.max !== undefined) {
        // A patch's Signals are known from its declarations.
        const param = patch ? undefined : paramAt(node, keys);
        const span = param ? within(spanIn(listing), param) : spanIn(listing);
        const signal = patch ? listing.is === "parameter" : Boolean(param);
        found.set(option, { kind: "number", ...common, ...span, default: numberOf(usual, unit), signal });
      }
    }
  }

  /** The Signals and Params that no table knows. */
  function otherParams(): Table {
    const entries = Object.keys(options).flatMap((name) => {
      const param = paramAt(node, [name]);
      return param ? [[name, { ...spanOf(param, numberOf(usualAt([name]))), label: undefined }]] : [];
    });
    return Object.fromEntries(entries);
  }

  if (patch) {
    patchSections(patch).forEach(add);
    const all = [...found.values()];
    return [...describeControls(patch, all), ...all];
  }
  const isInstrument = "triggerAttack" in node && !("sustain" in options);
  const sections = nodeSections(node.name, options, isInstrument);
  const last = sections.map(({ path }) => path).lastIndexOf("");
  sections.splice(last + 1, 0, section(sections[last].group, "", otherParams()));
  sections.forEach(add);
  return [...found.values()];
}

/**
 * Lists a node's options for a front panel, in the order to show them: each with its label and group, and its range,
 * unit and taper, or its choices. It takes any of our nodes, and Tone's own too. Call it again after a change, since
 * it also says which options have no effect just now.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { describe, Filter } from "buttertone";
 *
 * const filter = new Filter({ family: "ladder", frequency: 800 }).toDestination();
 * new Tone.Oscillator({ frequency: 110, type: "sawtooth", volume: -14 }).connect(filter).start();
 *
 * for (const entry of describe(filter)) {
 *   if (entry.kind === "number" && !entry.hidden) console.log(entry.label, entry.min, entry.max, entry.unit);
 * }
 * ```
 */
export function describe(node: Pick<ToneAudioNode, "name" | "context"> & { get(): object }): OptionDescription[] {
  if (typeof node?.get !== "function" || !node.context) refuse("node", node, "one of Tone's nodes, or of Buttertone's");
  return describeOptions(node, optionsOf(node));
}
