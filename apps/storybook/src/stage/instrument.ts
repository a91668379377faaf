import type { NoteEvent } from "buttertone/rx";
import type { TemplateResult } from "lit";
import type { Curve } from "../audio/curves.js";
import type { Keeping } from "../storage/keeping.js";
import type { Control, Values } from "./controls.js";

/** An instrument's nodes in one context. */
export interface Rig {
  /** Called for each frame of a page that plays, and after each change to one that is stopped. */
  curves(): Curve[];
  set(changes: Values): void;
  /** Plays the visitor's own sound in place of the synthesised one. */
  load?(buffer: AudioBuffer): void;
  /** Plays a note of the page's keyboard. */
  play?(event: NoteEvent): void;
  /** Lines for the page's own displays, by name, as of the last `curves`. */
  traces?(): Record<string, number[][]>;
  dispose(): void;
}

export interface Rebuilding {
  /** Whether to play a page that is stopped. */
  start?: boolean;
  /** Whether the controls go back to their first values. */
  afresh?: boolean;
}

/** What a page's own views can ask of its stage. */
export interface InstrumentViewAccess {
  adjust(changes: Values): void;
  /** Changes the values to other work, and keeps what was there. `occasion` is a noun, such as "a preset". */
  replace(values: Values, occasion: string): void;
  /** Makes the nodes in another way. If it rejects, the old ones play on. */
  rebuild(build: Instrument["build"], how: Rebuilding): Promise<void>;
  /** The visitor's own. */
  sound: AudioBuffer | undefined;
}

/** What a page of the catalogue plays and shows. */
export interface Instrument {
  title: string;
  blurb: string;
  controls: Control[];
  /** Values that no control holds. */
  state?: Values;
  /** Makes the nodes in Tone's current context. They call `redraw` if their curves change on a stopped page. */
  build(values: Values, redraw: () => void): Rig;
  /** For a page whose work outlives a visit. */
  keeping?: Keeping;
  /** What Play must do in place of its usual work, if anything. */
  waiting?(page: Element): (() => Promise<void>) | undefined;
  code?(values: Values): string;
  /** The gains, in dB, at the bottom and top of the plot. */
  range?: [number, number];
  /** A handle on the plot for `frequency` and `Q` or `gain`, or the plot as the patch's `#pad`. */
  pointer?: "handle" | "pad";
  /** In place of that: the page's own handles, and its own controls under the plot. */
  overlay?(values: Values, adjust: (changes: Values) => void): TemplateResult;
  panel?(values: Values, adjust: (changes: Values) => void): TemplateResult;
  /** Offers a file picker, whose sound goes to the rig's `load`. */
  takesFiles?: boolean;
  /** Offers a keyboard, whose notes go to the rig's `play`. */
  hasKeys?: boolean;
  /** More for the page, above the plot and under the controls. */
  lead?(values: Values, stage: InstrumentViewAccess): TemplateResult;
  extras?(values: Values, stage: InstrumentViewAccess): TemplateResult;
  drawTraces?(page: Element, traces: Record<string, number[][]>): void;
}
