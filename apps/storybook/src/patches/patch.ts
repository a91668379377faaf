import type { Subscription } from "rxjs";

/** A patch's text, and its statements as a function that returns its exports. What it adds to `life` ends with it. */
export interface Patch {
  source: string;
  run(life: Subscription): unknown;
}
