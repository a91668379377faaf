// The filters' kernel, and the units that a bundle of Filter alone should not have to carry.
import { Unit } from "./unit";
import { UnitContext } from "./unit-context";
import { create } from "./units/factory";

export * from "./filter-exports";

/** @param kind - The unit's place in units/table.ts. */
export function createUnit(kind: i32, context: UnitContext): Unit {
  return create(kind, context);
}
