// The filters' kernel, and the units that a bundle of Filter alone should not have to carry.
import { Audio } from "./audio";
import { ControlInput } from "./control-input";
import { LinkedUnit } from "./linked-unit";
import { List } from "./platform/list";
import { Unit } from "./unit";
import { UnitContext } from "./unit-context";
import { create } from "./units/factory";

export * from "./filter-exports";

/** @param kind - The unit's place in units/table.ts. */
export function createUnit(kind: i32, context: UnitContext): Unit {
  return create(kind, context);
}

/** Gives a unit's context one of the `count` controls that the unit drives. */
export function setOutput(context: UnitContext, index: i32, count: i32, output: ControlInput): void {
  let outputs = context.outputs;
  if (!outputs) context.outputs = outputs = List.of<ControlInput>(count);
  outputs[index] = output;
}

/** These two take a LinkedUnit. */
export function addPair(unit: Unit, audio: Audio): void {
  changetype<LinkedUnit>(unit).addPair(audio);
}
export function readingOf(unit: Unit): f64 {
  return changetype<LinkedUnit>(unit).reading;
}
