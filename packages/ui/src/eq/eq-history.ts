import type { EQBand, ParametricEQ, ParametricEQOptions } from "@buttertone/tone";
import { History, type Direction } from "../shared/history.js";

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

/** Undo and redo for an EQ's bands and preamp, whoever changes them. */
export class EQHistory {
  private steps = new History<Snapshot>();
  /** The EQ, and its settings when it was last looked at. */
  private known: { eq: ParametricEQ; snapshot: Snapshot } | undefined;

  get canUndo(): boolean {
    return this.steps.canUndo;
  }

  get canRedo(): boolean {
    return this.steps.canRedo;
  }

  /** Makes a step of what code has changed. Quick changes of the same settings, as from a ramp, are one step. */
  catchUp(eq: ParametricEQ): void {
    const { known } = this;
    const snapshot = snapshotOf(eq);
    if (known && known.eq !== eq && !known.eq.disposed) {
      this.catchUp(known.eq);
      // An EQ that is still in use, and is set differently, is other work. Its past must not be written over this one.
      if (differences(snapshotOf(known.eq), snapshot)) this.steps = new History();
    } else if (known) {
      const changed = differences(known.snapshot, snapshot);
      if (changed) this.steps.record(known.snapshot, changed);
    }
    this.known = { eq, snapshot };
  }

  /**
   * Makes the user's change, and tells whether it altered anything.
   *
   * @param continues - Whether it belongs to the last step, as the rest of a drag does.
   */
  edit(eq: ParametricEQ, change: () => unknown, continues: boolean): boolean {
    if (!continues) this.catchUp(eq);
    const before = this.known?.snapshot ?? snapshotOf(eq);
    change();
    this.known = { eq, snapshot: snapshotOf(eq) };
    const altered = differences(before, this.known.snapshot) !== "";
    if (altered && !continues) this.steps.record(before);
    return altered;
  }

  /** Tells whether there was a step to take. */
  travel(eq: ParametricEQ, direction: Direction): boolean {
    this.catchUp(eq);
    const now = snapshotOf(eq);
    let step: Snapshot | undefined;
    // A gesture that ended where it began is passed over.
    do step = this.steps.travel(direction, () => now);
    while (step && !differences(step, now));
    if (!step) return false;
    restore(eq, step);
    this.known = { eq, snapshot: snapshotOf(eq) };
    return true;
  }
}
