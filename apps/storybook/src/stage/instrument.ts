import type { NoteEvent } from "buttertone/rx";
import type { Curve } from "buttertone/ui";
import type { TemplateResult } from "lit";
import type * as Tone from "tone";
import type { Control, Values } from "../controls/controls.js";

/** An instrument's nodes in one context. */
export interface Rig {
  /** What the plot draws. It is asked again after each change, and the plot follows the nodes by itself. */
  curves(): Curve[];
  set(changes: Values): void;
  /** Plays the visitor's own sound in place of the synthesised one. */
  load?(buffer: AudioBuffer): void;
  /** Plays a note of the page's keyboard. */
  play?(event: NoteEvent): void;
  /** Nodes for the page's own displays, by name. */
  nodes?: ReadonlyMap<string, Tone.ToneAudioNode>;
}

/** A rig and all that it needs, from its start until it is closed. */
export interface Run {
  rig: Rig;
  /** What goes to the loudspeakers. A silent run, which gives a stopped page its curves, has none. */
  output?: AudioNode;
  /** What that has gone through. */
  limiter?: { readonly reduction: number };
  /** Fades out, and frees everything. */
  close(): void;
}

export interface RunRequest {
  audible: boolean;
  page: Element;
}

/** Starts a run. If it rejects, it has left nothing behind. */
export type Launch = (values: Values, request: RunRequest) => Promise<Run>;

/** Keeps a page's work beyond a visit. */
export interface WorkKeeper {
  /** The values to start from, which go on top of the `given` ones. */
  open(given?: Values): Values;
  keep(values: Values): void;
  /** Changes the values to other work, and keeps what was there. `occasion` is a noun, such as "a preset". */
  replace(values: Values, occasion: string): void;
  view(): TemplateResult;
}

/** What a page's own views can ask of its stage. */
export interface StageAccess extends Pick<WorkKeeper, "replace"> {
  adjust(changes: Values): void;
  /** Starts afresh, with some values in place of the page's if they are given. If that fails, what plays now plays on. */
  play(instead?: Values): Promise<void>;
  stop(): Promise<void>;
  /** Makes a new run, which is audible if the present one is. */
  restart(): void;
  /** Plays a note of a keyboard that the view shows itself. It starts a page that is stopped. */
  note(event: NoteEvent): void;
  playing: boolean;
  run: Run | undefined;
  /** The visitor's own. */
  sound: AudioBuffer | undefined;
}

type View = (values: Values, stage: StageAccess) => TemplateResult;

/** What a page of the catalogue plays and shows. */
export interface Instrument {
  title: string;
  blurb: string;
  controls: Control[];
  /** Values that no control holds. A `sampleRate` among them is that of the runs in this page. */
  state?: Values;
  launch: Launch;
  /** For values that depend on each other: the changes that must go with some changes. */
  reconcile?(values: Values, changes: Values): Values;
  /** @param show - Puts values on the page. */
  keeper?(original: Values, show: (values: Values) => void): WorkKeeper;
  code?(values: Values): string;
  /** The gains, in dB, at the bottom and top of the plot. */
  range?: [number, number];
  /**
   * Whether the first curve is a filter whose handle changes the values `frequency`, `Q`, `gain` and `shelfQ`.
   * Its rig must set the filter from all its values at every `set`.
   */
  hasHandle?: boolean;
  /** Offers a file picker, whose sound goes to the rig's `load`. */
  takesFiles?: boolean;
  /** Offers a keyboard, whose notes go to the rig's `play`. */
  hasKeys?: boolean;
  /** More for the page: above the plot, in place of it, over it, and under the controls. */
  lead?: View;
  screen?: View;
  overlay?: View;
  extras?: View;
}
