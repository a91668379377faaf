import { refuse } from "@buttertone/core/check";
import type { FilterReading } from "@buttertone/web-audio/main-thread";
import { defer, distinctUntilChanged, interval, map, Observable, startWith, takeUntil } from "rxjs";
import { ToneAudioNode } from "tone";
import type { Filter } from "../filter/filter.js";
import type { PolySynth, SoundingNote } from "../synth/index.js";
import { disposalOf } from "./disposal.js";

const FRAME_MILLISECONDS = 16;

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
export function observe(filter: ToneAudioNode & Pick<Filter, "design" | "oversample">): Observable<FilterReading>;
/**
 * The `notes` of a PolySynth or a ModularSynth, at once and then about 60 times a second. While none sounds, it gives
 * one empty list and then waits. It completes when the synth is disposed of.
 *
 * @example
 * ```ts
 * import { PolySynth } from "buttertone";
 * import { observe } from "buttertone/rx";
 *
 * const poly = new PolySynth({ volume: -12 }).toDestination().triggerAttackRelease(["C4", "E4"], "2n");
 * observe(poly).subscribe((notes) => (document.title = notes.map(({ level }) => level.toFixed(2)).join(" ")));
 * ```
 */
export function observe(synth: ToneAudioNode & { readonly notes: SoundingNote[] }): Observable<SoundingNote[]>;
export function observe(node: ToneAudioNode): Observable<FilterReading | SoundingNote[]> {
  const readings: Observable<FilterReading | SoundingNote[]> =
    node instanceof ToneAudioNode && "_$newest" in node ? notesOf(node as PolySynth) : readingsOf(node as Filter);
  return readings.pipe(takeUntil(defer(() => disposalOf(node))));
}

function readingsOf(filter: Filter | undefined): Observable<FilterReading> {
  const stage =
    filter?._$stage ??
    refuse(
      "filter",
      filter,
      "a Buttertone Filter, such as a bank's voice or a synth's filter; or a PolySynth or ModularSynth",
    );
  return new Observable((subscriber) => stage.watch((reading) => subscriber.next(reading)));
}

function notesOf(synth: PolySynth): Observable<SoundingNote[]> {
  return interval(FRAME_MILLISECONDS).pipe(
    startWith(0),
    map(() => synth.notes),
    distinctUntilChanged((last, next) => last === next || last.length + next.length === 0),
  );
}
