/** How an option is declared. Checks, types, the manual's tables and front panels are all made from these. */

export type Unit = "" | "Hz" | "cents" | "dB" | "s" | "degrees" | "octaves" | "dB/oct";

export interface Range {
  min: number;
  max: number;
}

/** A number. `min` and `max` are what is allowed. */
export interface Quantity extends Range {
  default: number;
  unit?: Unit;
  /** How a knob spreads it. Default `"linear"`. */
  taper?: "linear" | "logarithmic";
  /** The span of a knob, where that is less than what is allowed. */
  usual?: Range;
}

/** A number that can move while a note sounds. It is a Signal, takes cables, and is clamped to its range. */
export interface Parameter<In extends Unit = Unit> extends Quantity {
  is: "parameter";
  unit?: In;
  /** Whether it is read only at some moments, as an envelope's times are, so that a jump must not be smoothed. */
  sampled?: boolean;
  /** Whether a jump is smoothed evenly in ratio, and not in difference. */
  smoothedInRatio?: boolean;
}

/** A number whose change crossfades, as that of all the options below does. */
export interface Fixed extends Quantity {
  is: "fixed";
  /** It must be a multiple of this. */
  step?: number;
}

export interface Choice<Value = string | boolean> {
  is: "choice";
  default: Value;
  choices: readonly Value[];
}

/** The levels of a wave's partials, a list of such lists, or the shape of an envelope's segment. */
export interface Data<Is = "partials" | "frames" | "curve"> {
  is: Is;
  default: unknown;
}

export type Declaration = Parameter | Fixed | Choice | Data;

export function parameter<In extends Unit = "">(
  initial: number,
  min: number,
  max: number,
  more?: Partial<Parameter<In>>,
): Parameter<In> {
  return { is: "parameter", default: initial, min, max, ...more };
}

export function fixed(initial: number, min: number, max: number, more?: Partial<Fixed>): Fixed {
  return { is: "fixed", default: initial, min, max, ...more };
}

/** The first is the default, unless another is named. */
export function choice<const Value extends string>(choices: readonly Value[], initial = choices[0]): Choice<Value> {
  return { is: "choice", default: initial, choices };
}

/** It is off by default. */
export function flag(): Choice<boolean> {
  return { is: "choice", default: false, choices: [false, true] };
}

export function data<const Is extends Data["is"]>(is: Is, initial: unknown): Data<Is> {
  return { is, default: initial };
}
