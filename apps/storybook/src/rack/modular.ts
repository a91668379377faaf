/** The rack's ModularSynth. Its `patch` is the name of a shipped one, or a saved one with its name, as JSON. */
import type { ModularPatch } from "buttertone";
import * as shipped from "buttertone/patches";
import {
  keysOf,
  nest,
  quote,
  valueAt,
  type Choice,
  type Control,
  type Value,
  type Values,
} from "../controls/controls.js";
import { controlOf, describeOptions } from "../controls/described.js";
import { savedPatches } from "../storage/synth-patches.js";

const FIRST = "electricPiano";
const NOTE_LENGTHS = ["1m", "2n", "4n", "8n", "8t", "16n"];

export const isShipped = (patch: Value) => Object.hasOwn(shipped, String(patch));

/** @throws If it is neither kind. */
function entryOf(value: Value): { name: string; patch: ModularPatch } {
  if (isShipped(value)) return { name: String(value), patch: Reflect.get(shipped, String(value)) };
  try {
    const { name, patch } = JSON.parse(String(value));
    describeOptions("ModularSynth", { cables: {}, ...patch });
    if (typeof name === "string" && patch.modules) return { name, patch };
  } catch {
    // The error below says more.
  }
  throw new Error(`ModularSynth's patch must be a shipped or a saved one; got ${quote(value)}.`);
}

export const patchOf = ({ patch = FIRST }: Values) => entryOf(patch).patch;

/** An option that a patch leaves out has its default. */
const valueIn = (patch: ModularPatch, option: string) => valueAt(patch, keysOf(option)) as Value | undefined;

/** The choice of patch, and then the patch's own `controls`. */
export function modularControls(values: Values): Control[] {
  const patch = patchOf(values);
  const saved = () => savedPatches().map((entry) => JSON.stringify(entry));
  const choice: Choice = {
    name: "patch",
    label: "Patch",
    value: FIRST,
    get options() {
      return [...new Set([...Object.keys(shipped), ...saved(), values.patch ?? FIRST])];
    },
    nameOf: (value) => entryOf(value).name,
  };
  // `describe` lists only the options that are there, so each control's is put in.
  const given = (patch.controls ?? []).map(({ option }) => [option, valueIn(patch, option)]);
  const spelt = nest(Object.fromEntries(given), structuredClone({ cables: {}, ...patch }));
  const controls = describeOptions("ModularSynth", spelt).flatMap((described): Control | [] => {
    const { option: name, label, group, kind } = described;
    if (group !== "Controls" || kind === "envelope") return [];
    const value = valueIn(patch, name) ?? described.default;
    const isNotation = kind === "number" && typeof value === "string";
    return isNotation
      ? { name, label, value, options: [...new Set([...NOTE_LENGTHS, value])] }
      : controlOf(described, value);
  });
  return [choice, ...controls];
}

/** The values of those controls that differ from the patch, for the synth's `set`. */
export function settingsOf(values: Values): object {
  const [, ...controls] = modularControls(values);
  const changed = controls.filter(({ name, value }) => values[name] !== value);
  return nest(Object.fromEntries(changed.map(({ name }) => [name, values[name]])));
}
