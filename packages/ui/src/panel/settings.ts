/** Keeps, compares and replaces all of a node's options at once. */
import type { ParametricEQ } from "@buttertone/tone";
import { changeAt, isPatch, valueAt } from "@buttertone/tone/describe";
import { EQ_MEMORY } from "../eq/eq-memory.js";
import { bindingOf, type AnyNode, type Binding } from "../shared/binding.js";
import type { Memory } from "../shared/node-history.js";
import { differences, type Settings } from "../shared/options.js";
import { fitted, isObject } from "./preset-file.js";

export const isEQ = (node: AnyNode): node is AnyNode & ParametricEQ => node.name === "ParametricEQ";

/** A monophonic synth reports the pitch of its latest note among its options, and playing is no change of settings. */
export function settingsOf(node: AnyNode): Settings {
  const binding = bindingOf(node);
  binding.refresh(true);
  const { state } = binding;
  return isObject(state.oscillator) ? { ...state, oscillator: { ...state.oscillator, frequency: undefined } } : state;
}

/** Tone's own `set` assigns whatever it is given. */
const defined = (settings: Settings): Settings =>
  Object.fromEntries(
    Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, isObject(value) ? defined(value) : value]],
    ),
  );

/** Some options of Tone's nodes are read-only, so what would not change is left out. Beside a list of parts, all of it counts. */
function set(node: AnyNode, settings: Settings): void {
  const now = settingsOf(node);
  const isWanted = ([name, value]: [string, unknown]) =>
    "voices" in now || "bands" in now || differences(value, now[name]).length > 0;
  node.set(defined(Object.fromEntries(Object.entries(settings).filter(isWanted))) as never);
}

/** @param ringsOut - Whether the notes that are sounding stay on the old patch. */
const replace = (node: AnyNode, patch: Settings, ringsOut: boolean) =>
  (node as AnyNode & { _$replace(patch: object, ringsOut: boolean): void })._$replace(patch, ringsOut);

/** It is the same for two nodes only if each takes the other's settings. */
export const kindOf = ({ node, state }: Binding) =>
  [
    node.name,
    isPatch(state) || isEQ(node) || [Object.keys(state), state.size, Object(state.frequencies).length],
  ].join();

export const PANEL_MEMORY: Memory<AnyNode> = {
  snapshotOf: (node) => ({ settings: settingsOf(node), bands: isEQ(node) ? node.bands : [] }),
  restore(node, snapshot) {
    const { settings } = snapshot;
    if (isEQ(node)) EQ_MEMORY.restore(node, snapshot);
    else if (isPatch(settings)) replace(node, { seed: null, ...settings }, false);
    else set(node, settings);
  },
};

/**
 * Gives a node a preset, whole or not at all.
 *
 * @param initial - Has the values for the options that the preset leaves out, so that it sounds the same each time.
 */
export function applyPreset(node: AnyNode, preset: Settings, initial: Settings): void {
  const before = settingsOf(node);
  if (isPatch(before)) {
    // The synth checks the values itself, but only warns of a name that it does not know.
    const names = [...Object.keys(before), "controls", "seed"];
    fitted(preset, Object.fromEntries(names.map((name) => [name, undefined])));
    if (!preset.modules) throw new Error("It has no modules.");
    const { detune, maxPolyphony, seed = null } = initial;
    return replace(node, { detune, maxPolyphony, seed, ...preset }, true);
  }
  const options = fitted(preset, before);
  if (Object.keys(options).length === 0) throw new Error("It has no options.");
  if (isEQ(node) && Array.isArray(options.bands)) options.size ??= options.bands.length;
  try {
    set(node, options);
  } catch (error) {
    // One of Tone's nodes may have taken some options before it refused another.
    if (differences(before, settingsOf(node)).length > 0) set(node, before);
    throw error;
  }
  const start = { ...initial, outputVolume: before.outputVolume };
  const isLeftOver = (keys: string[]) => valueAt(options, keys) === undefined && valueAt(start, keys) !== undefined;
  if (differences(start, settingsOf(node)).some(isLeftOver)) for (const each of [start, options]) set(node, each);
  if ("maxPolyphony" in before) resetRemembered(node, start, options);
}

/** A PolySynth remembers such options as a fat oscillator's `count`, which it did not have at the start. */
function resetRemembered(node: AnyNode, start: Settings, options: Settings): void {
  for (const keys of differences(start, settingsOf(node))) {
    if (valueAt(start, keys) !== undefined || valueAt(options, keys) !== undefined) continue;
    const { default: usual } = Object(bindingOf(node).describe(keys.join(".")));
    if (usual !== undefined) set(node, changeAt({}, keys, usual) as Settings);
  }
}
