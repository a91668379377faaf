import type { Subscription } from "rxjs";

/** A patch's text, and its statements as a function that returns its exports, or a promise of them. What it adds to `life` ends with it. */
export interface Patch {
  source: string;
  run(life: Subscription): unknown;
}

/** One of the catalogue's own. Visitors' edits are stored under its file's name, so a file is never renamed. */
export interface PatchFile extends Patch {
  name: string;
}
