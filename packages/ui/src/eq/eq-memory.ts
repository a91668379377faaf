import type { ParametricEQ, ParametricEQOptions } from "@buttertone/tone";
import type { Memory } from "../shared/node-history.js";

/** An EQ's history covers its bands and its preamp. */
export const EQ_MEMORY: Memory<ParametricEQ> = {
  snapshotOf(eq) {
    const { size, preamp, bands } = eq.get();
    return { bands: eq.bands, settings: { size, preamp, bands } };
  },

  /** A single band that came or went does so again in its own place, so that the others keep their modulators. */
  restore(eq, { bands, settings }) {
    const options = settings as Pick<ParametricEQOptions, "bands">;
    const added = eq.bands.filter((band) => !bands.includes(band));
    const removed = bands.flatMap((band, index) => (eq.bands.includes(band) ? [] : index));
    if (added.length === 1 && removed.length === 0) eq.remove(added[0]);
    if (added.length === 0 && removed.length === 1) eq.add(options.bands[removed[0]], removed[0]);
    eq.set(options);
  },
};
