import type { TemplateResult } from "lit";
import type { Curve } from "../audio/curves.js";
import type { Control, Values } from "./controls.js";

/** An instrument's nodes in one context. */
export interface Rig {
  /** Called for each frame of the plot. */
  curves(): Curve[];
  set(changes: Values): void;
  /** Plays the visitor's own sound in place of the synthesised one. */
  load?(buffer: AudioBuffer): void;
  dispose(): void;
}

/** What a page of the catalogue plays and shows. */
export interface Instrument {
  title: string;
  blurb: string;
  controls: Control[];
  /** Makes the nodes in Tone's current context. */
  build(values: Values): Rig;
  /** Values to start from, such as those in a link. If it throws, the page says why and starts as usual. */
  restore?(): Values;
  code?(values: Values): string;
  /** The gains, in dB, at the bottom and top of the plot. */
  range?: [number, number];
  /** A handle on the plot for `frequency` and `Q` or `gain`, or the plot as the patch's `#pad`. */
  pointer?: "handle" | "pad";
  /** Offers a file picker, whose sound goes to the rig's `load`. */
  takesFiles?: boolean;
  /** More for the page, above the plot and under the controls. */
  lead?(values: Values): TemplateResult;
  extras?(values: Values): TemplateResult;
}
