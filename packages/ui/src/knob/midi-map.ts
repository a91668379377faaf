import { givenOptions } from "@buttertone/core/check";
import { keysOf } from "@buttertone/tone/describe";
import { bindingOf, type AnyNode, type MidiControl } from "../shared/binding.js";
import { unproxied } from "../shared/frameworks.js";
import type { KnobElement } from "./knob.js";
import { checkControl } from "./midi-learn.js";

/** The MIDI controllers of some knobs, as plain data that you can store as JSON. */
export type MidiMap = Record<string, MidiControl>;

function knobsIn(root: ParentNode): KnobElement[] {
  return [root as Element, ...Array.from(root.querySelectorAll("*"))].flatMap((element) => {
    if (element.localName === "bt-knob") return element as KnobElement;
    return element.shadowRoot ? knobsIn(element.shadowRoot) : [];
  });
}

/** Knobs that would share a name are numbered from the second on. */
function namedKnobsIn(root: ParentNode): Map<string, KnobElement> {
  const knobs = new Map<string, KnobElement>();
  for (const knob of knobsIn(root)) {
    const stem = knob.id || knob.option || knob.label || "knob";
    let name = stem;
    for (let count = 2; knobs.has(name); count++) name = `${stem} ${count}`;
    knobs.set(name, knob);
  }
  return knobs;
}

/**
 * The controllers that knobs have learnt. For a node, they are those of its options, by path. For a part of the page,
 * they are those of all the knobs in it, each by its `id`, or else its `option`, or else its `label`.
 */
export function getMidiMap(root: AnyNode | ParentNode): MidiMap {
  const entries =
    "querySelectorAll" in root
      ? [...namedKnobsIn(root)].map(([name, { midi }]) => [name, midi] as const)
      : [...bindingOf(unproxied(root)).midi];
  return Object.fromEntries(entries.flatMap(([name, control]) => (control ? [[name, { ...control }]] : [])));
}

/**
 * Restores what {@link getMidiMap} returned. Knobs that the map does not name forget their controllers.
 *
 * @throws A RangeError if it is no such map. Nothing changes then.
 */
export function setMidiMap(root: AnyNode | ParentNode, map: MidiMap): void {
  const controls = new Map(
    givenOptions(map, undefined, "map").map(([name, given]) => [name, checkControl(name, given)]),
  );
  if ("querySelectorAll" in root) {
    for (const [name, knob] of namedKnobsIn(root)) knob.midi = controls.get(name);
    return;
  }
  const { midi, knobs } = bindingOf(unproxied(root));
  midi.clear();
  controls.forEach((control, option) => midi.set(keysOf(option).join("."), control));
  for (const update of knobs.keys()) update();
}
