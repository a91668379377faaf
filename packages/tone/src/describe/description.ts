/** What every {@link OptionDescription} has. */
export interface Described {
  /** Its path in the node's `get()`, such as `"filter.Q"` or `"bands.0.gain"`. */
  option: string;
  label: string;
  /** The section of a panel that it belongs in, such as `"Filter"`. */
  group: string;
  /** Whether it has no effect just now, as `ripple` has none on a ladder. */
  hidden?: boolean;
  /** Whether it is seldom needed, so that a small panel can leave it out. */
  minor?: boolean;
}

/** An option for a knob. Its range is the usual one, and the node may allow more. */
export interface NumberDescription extends Described {
  kind: "number";
  min: number;
  max: number;
  default: number;
  /** Such as `"Hz"`, `"dB"` or `"s"`. It is empty for a plain number. */
  unit: string;
  taper: "linear" | "logarithmic";
  /** The gap between its values, if it has one. */
  step?: number;
  /** Whether it is a Signal or a Param. */
  signal?: boolean;
}

/** An option for a menu or a switch. */
export interface ChoiceDescription extends Described {
  kind: "choice";
  choices: readonly (string | number | boolean)[];
  default: string | number | boolean;
  unit?: string;
}

/** A whole envelope. Its times and its sustain are listed after it. */
export interface EnvelopeDescription extends Described {
  kind: "envelope";
}

/** One entry of what {@link describe} returns. */
export type OptionDescription = NumberDescription | ChoiceDescription | EnvelopeDescription;
