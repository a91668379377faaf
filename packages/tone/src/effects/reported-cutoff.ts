import type { HostedFilter } from "@buttertone/web-audio/main-thread";
import type { BaseContext } from "tone";
import { whileAsked } from "../signal/while-asked.js";

/** Reads a cutoff that is worked out on the audio thread. */
export function reportedCutoff(stage: HostedFilter, context: BaseContext): () => number | undefined {
  const read = whileAsked(context, stage.watch);
  return () => read()?.frequency;
}
