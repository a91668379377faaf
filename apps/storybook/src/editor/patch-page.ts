import type { Playable } from "buttertone/rx";
import type { Curve } from "buttertone/ui";
import type * as Tone from "tone";
import type { LeadParts } from "../audio/keys.js";
import { initialValues } from "../controls/controls.js";
import { writeKnobs, type Knob } from "./knobs.js";

/** What a page knows of its patch. `Variables` are those at the top level of the patch's code. */
export interface PatchPage<Variables = Record<string, unknown>> {
  title: string;
  blurb: string;
  /** That of its file in `patches`. Visitors' edits are stored under it, so it never changes. */
  name: string;
  source: string;
  /** Their values are those in `source`. */
  knobs: Knob[];
  /** Whether the patch's page lies over the plot, as a surface to play on. */
  isPad?: boolean;
  /** Whether the patch's own controls move the knobs' Signals too. The sliders and the code then follow them. */
  hasOwnControls?: boolean;
  /** Default: each variable that has a frequency response. `tone` is the frame's own. */
  curves?(patch: Variables, tone: typeof Tone): Curve[];
  /** What the page's keyboard plays. */
  keys?(patch: Variables): Playable | LeadParts;
}

/** Code with its sliders' numbers put back, to tell whether anything else in it has changed. */
export const skeletonOf = ({ knobs }: PatchPage, code: string) => writeKnobs(knobs, code, initialValues(knobs));

/** Whether code is the page's own, apart from those numbers. Only that runs without being asked to. */
export const isOriginal = (page: PatchPage, code: string) => skeletonOf(page, code) === page.source;
