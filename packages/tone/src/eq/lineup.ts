import type { Oversample } from "@buttertone/core";
import type { EQBand } from "./eq-band.js";

/** The preamp's place, among the indices of the bands. */
export const PREAMP = -1;

/** What an EQ is made of at one time, apart from the options of each band. */
export interface Lineup {
  bands: readonly EQBand[];
  oversample: Oversample;
  /** As in FilterConfig, for each band and for the preamp. */
  revisions: ReadonlyMap<EQBand | typeof PREAMP, number>;
}

export interface LineupChange {
  oversample?: Oversample;
  removed?: readonly EQBand[];
  added?: readonly EQBand[];
  /** Where the added bands go. Default: the end. */
  index?: number;
  /** The place from which on every filter is replaced, whether its shape has changed or not. */
  renewed?: number;
  /** A number that no other change has. */
  revision: number;
}

export function changeLineup(before: Lineup, change: LineupChange): Lineup {
  const { oversample = before.oversample, removed = [], added = [], index = Infinity, renewed = Infinity } = change;
  const kept = before.bands.filter((band) => !removed.includes(band));
  const isSame = removed.length + added.length === 0;
  const bands = isSame ? before.bands : Object.freeze([...kept.slice(0, index), ...added, ...kept.slice(index)]);
  const revisions = ([PREAMP, ...bands] as const).map(
    (filter, i) => [filter, i + PREAMP >= renewed ? change.revision : (before.revisions.get(filter) ?? 0)] as const,
  );
  return { bands, oversample, revisions: new Map(revisions) };
}
