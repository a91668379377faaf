import type { Host, Source } from "@buttertone/web-audio/main-thread";
import type { ModelOptions } from "./filter-model.js";

/** How a larger node builds a Filter into its own worklet. It is the second argument of Filter's constructor. */
export class Wiring {
  /** @param source - What the filter reads, if not its own input. */
  constructor(
    readonly host: Host,
    readonly source?: Source,
    readonly model?: ModelOptions,
  ) {}
}
