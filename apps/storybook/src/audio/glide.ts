import type * as Tone from "tone";

/** Moves one of Tone's own parameters without a click. In a silent session time stands still, so there it jumps. */
export function glide<U extends Tone.Unit.UnitName>(
  param: Tone.Param<U> | Tone.Signal<U>,
  value: Tone.Unit.UnitMap[U],
): void {
  if (param.context.isOffline) param.value = value;
  else param.linearRampTo(value, 0.04, param.immediate());
}
