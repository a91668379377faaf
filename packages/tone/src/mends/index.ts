/** Mends faults of Tone that would spoil a patch around our nodes. */
import type { BaseContext } from "tone";
import { mendTimeouts } from "./timeouts.js";

export function mendTone(context: BaseContext): void {
  mendTimeouts(context);
}
