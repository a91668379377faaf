import type { Patch, Program } from "@buttertone/core/patch";
import type { SetEvent } from "@buttertone/core/synth";

/** What the engine is to play from some time on. */
export interface VoiceState extends Omit<SetEvent, "kind" | "time"> {
  patch: Patch;
  program: Program;
  /** The paths of the parameters that have a Signal. */
  driven?: string[];
  /** How many patches were loaded before this one. */
  generation?: number;
}
