import type { EQBand, ParametricEQ, ParametricEQOptions } from "@buttertone/tone";
import type { Memory } from "../shared/node-history.js";

interface Snapshot {
  bands: readonly EQBand[];
  options: Pick<ParametricEQOptions, "size" | "preamp" | "bands">;
}

function snapshotOf(eq: ParametricEQ): Snapshot {
  const { size, preamp, bands } = eq.get();
  return { bands: eq.bands, options: { size, preamp, bands } };
}

/** The names of the settings that differ, as text. It is empty if none does. */
function differences({ options: one }: Snapshot, { options: other }: Snapshot): string {
  const differing = (ours: object, theirs: object, path: string) =>
    Object.entries(ours).flatMap(([name, value]) => (Object.is(value, Reflect.get(theirs, name)) ? [] : path + name));
  if (one.size !== other.size) return `size ${one.size} ${other.size}`;
  const inBands = one.bands.flatMap((band, i) => differing(band, other.bands[i], `${i}.`));
  return [...inBands, ...(one.preamp === other.preamp ? [] : ["preamp"])].join();
}

/** A single band that came or went does so again in its own place, so that the others keep their modulators. */
function restore(eq: ParametricEQ, { bands, options }: Snapshot): void {
  const added = eq.bands.filter((band) => !bands.includes(band));
  const removed = bands.flatMap((band, index) => (eq.bands.includes(band) ? [] : index));
  if (added.length === 1 && removed.length === 0) eq.remove(added[0]);
  if (added.length === 0 && removed.length === 1) eq.add(options.bands[removed[0]], removed[0]);
  eq.set(options);
}

/** An EQ's history covers its bands and its preamp. */
export const EQ_MEMORY: Memory<ParametricEQ, Snapshot> = { snapshotOf, differences, restore };
