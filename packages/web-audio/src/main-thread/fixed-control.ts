import type { ControlSource } from "./diagram.js";

/** A control that stands at one value, unless a unit drives it. */
export const fixedControl = (liveValue: number): ControlSource => ({
  liveValue,
  feed: (target) => (target.hold(liveValue), () => undefined),
});
