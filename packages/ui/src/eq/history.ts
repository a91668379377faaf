import type { EQBand, ParametricEQ, ParametricEQOptions } from "@buttertone/tone";

const MAX_STEPS = 100;

interface Snapshot {
  bands: readonly EQBand[];
  options: Pick<ParametricEQOptions, "size" | "preamp" | "bands">;
}

export function snapshotOf(eq: ParametricEQ): Snapshot {
  const { size, preamp, bands } = eq.get();
  return { bands: eq.bands, options: { size, preamp, bands } };
}

/** A single band that came or went does so again in its own place, so that the others keep their modulators. */
function restore(eq: ParametricEQ, { bands, options }: Snapshot): void {
  const added = eq.bands.filter((band) => !bands.includes(band));
  const removed = bands.flatMap((band, index) => (eq.bands.includes(band) ? [] : index));
  if (added.length === 1 && removed.length === 0) eq.remove(added[0]);
  if (added.length === 0 && removed.length === 1) eq.add(options.bands[removed[0]], removed[0]);
  eq.set(options);
}

/** Undo and redo for one EQ. */
export class History {
  private readonly past: Snapshot[] = [];
  private future: Snapshot[] = [];

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  record(before: Snapshot): void {
    if (this.past.push(before) > MAX_STEPS) this.past.shift();
    this.future = [];
  }

  /** Tells whether there was a step to take. */
  travel(eq: ParametricEQ, direction: "undo" | "redo"): boolean {
    const [from, to] = direction === "undo" ? [this.past, this.future] : [this.future, this.past];
    const snapshot = from.pop();
    if (!snapshot) return false;
    to.push(snapshotOf(eq));
    restore(eq, snapshot);
    return true;
  }
}
