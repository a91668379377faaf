import { refuse } from "@buttertone/core/check";
import type { FilterReading } from "@buttertone/web-audio/main-thread";
import { defer, Observable, takeUntil } from "rxjs";
import type { ToneAudioNode } from "tone";
import type { Filter } from "../filter/filter.js";
import { disposalOf } from "./disposal.js";

/**
 * A filter's controls as the audio thread really uses them, about 60 times a second of audio. It completes when the
 * filter is disposed of, and costs nothing while nobody is subscribed. The filter's output must be connected, or the
 * browser does not run it.
 *
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { AutoFilter } from "buttertone";
 * import { observe } from "buttertone/rx";
 *
 * const sweep = new AutoFilter().toDestination().start();
 * new Tone.Noise().connect(sweep).start();
 * observe(sweep.filter).subscribe(({ frequency }) => (document.title = `${Math.round(frequency)} Hz`));
 * ```
 */
export function observe(filter: ToneAudioNode & Pick<Filter, "design" | "oversample">): Observable<FilterReading> {
  const stage =
    (filter as Filter | undefined)?._$stage ??
    refuse("filter", filter, "a Buttertone Filter, such as a bank's voice or a synth's filter");
  const readings = new Observable<FilterReading>((subscriber) => stage.watch((reading) => subscriber.next(reading)));
  return readings.pipe(takeUntil(defer(() => disposalOf(filter))));
}
