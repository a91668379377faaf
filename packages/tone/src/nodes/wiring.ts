import type { ControlName, Layout } from "@buttertone/core/internal";
import type { ControlUnit } from "../controls/control-param.js";
import type { Control } from "../controls/control.js";
import type { Host, Seat } from "../worklet/host.js";
import type { Shape } from "./filter-options.js";

export interface Controls extends Record<ControlName, Control<ControlUnit>> {
  frequency: Control<"frequency">;
  detune: Control<"cents">;
  Q: Control<"positive">;
  gain: Control<"decibels">;
}

/** How a larger node builds a Filter into itself. */
export interface Wiring {
  /** A worklet to share. */
  host?: Host;
  /** Controls to share; whoever made them disposes of them. */
  controls?: Partial<Controls>;
  polarity?(shape: Shape): Layout["polarity"];
}

const wirings = /* @__PURE__ */ new WeakMap<object, Wiring>();

/** Marks an options object, which keeps all this out of Filter's public constructor. */
export function withWiring<Options extends object>(options: Options, wiring: Wiring): Options {
  wirings.set(options, wiring);
  return options;
}

export function wiringOf(options: unknown): Wiring {
  return wirings.get(options as object) ?? {};
}

/** Each Filter's seat, for `observe`. */
export const seats = /* @__PURE__ */ new WeakMap<object, Seat>();
