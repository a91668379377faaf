/** Which filters make up the bands of a crossover. */
import type { FilterType } from "@buttertone/core";
import type { Source } from "@buttertone/web-audio/main-thread";
import type { LazySignal } from "../signal/lazy-signal.js";
import type { CrossoverFamily } from "./sloped.js";

/**
 * Adds a filter that reads `source`, and returns its own.
 *
 * @param last - Whether it is the output of the next band, from low to high.
 * @param only - The one family in which it filters. In the other it is bypassed.
 */
export type AddFilter = (
  source: Source,
  type: FilterType,
  frequency: LazySignal<"frequency">,
  last: boolean,
  only?: CrossoverFamily,
) => Source;

/** Adds all the filters. Returns, for each band, the filter that takes sound which is connected to that band. */
export type Arrangement = (
  add: AddFilter,
  input: Source,
  frequencies: LazySignal<"frequency">[],
  family: CrossoverFamily,
) => Source[];

/** Each split divides the top band, and the band below it gets the phase turn of every later split. */
export const anyBands: Arrangement = (add, input, frequencies) => {
  let top = input;
  const entries = frequencies.map((frequency, i) => {
    const later = frequencies.slice(i + 1);
    const below = add(top, "lowpass", frequency, later.length === 0);
    later.reduce((source, split, j) => add(source, "allpass", split, j === later.length - 1), below);
    top = add(top, "highpass", frequency, later.length === 0);
    return below;
  });
  return [...entries, top];
};

/**
 * Three bands that can change their family. As Linkwitz-Riley they are `anyBands`. As biquads they are Tone's: the low
 * band has no allpass, and the high band does not pass the low split's highpass.
 */
export const threeBands: Arrangement = (add, input, [low, high], family) => {
  // In Tone the low band's output is its lowpass, which an app may look at.
  const asInTone = family === "biquad";
  const lows = add(asInTone ? add(input, "allpass", high, false, "linkwitz-riley") : input, "lowpass", low, asInTone);
  if (!asInTone) add(lows, "allpass", high, true, "linkwitz-riley");
  const top = add(input, "highpass", low, false, "linkwitz-riley");
  const mids = add(add(top, "highpass", low, false, "biquad"), "lowpass", high, true);
  return [lows, mids, add(top, "highpass", high, true)];
};
