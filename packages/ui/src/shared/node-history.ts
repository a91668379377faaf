import { html } from "lit";
import { Automation } from "./automation.js";
import { History, type Direction } from "./history.js";
import { differences, type Snapshot } from "./options.js";

/** How a kind of node's settings are kept and put back. */
export interface Memory<Node> {
  snapshotOf(node: Node): Snapshot;
  restore(node: Node, snapshot: Snapshot): void;
}

/** One of Tone's Params glides to where a knob has put it, and has arrived by then. */
const SETTLE_MS = 300;

/** Undo and redo for a node's settings, whoever changes them. */
export class NodeHistory<Node extends { disposed?: boolean }> {
  private steps = new History<Snapshot>();
  /** The node, and its settings when it was last looked at. */
  private known: { node: Node; snapshot: Snapshot } | undefined;
  private settling = { changed: "", until: 0 };
  private readonly automation = new Automation();

  constructor(private readonly memory: Memory<Node>) {}

  get canUndo(): boolean {
    return this.steps.canUndo;
  }

  get canRedo(): boolean {
    return this.steps.canRedo;
  }

  /** Makes a step of what code has changed. Quick changes of the same settings, as from a ramp, are one step. */
  catchUp(node: Node): void {
    const { known, memory, settling } = this;
    const snapshot = memory.snapshotOf(node);
    if (known && known.node !== node && !known.node.disposed) {
      this.catchUp(known.node);
      // A node that is still in use, and is set differently, is other work. Its past must not be written over this one.
      if (this.changesOf(memory.snapshotOf(known.node), snapshot)) this.steps = new History();
    } else if (known) {
      this.automation.hear(known.snapshot, snapshot);
      const changed = this.changesOf(known.snapshot, snapshot);
      const isSettling = changed === settling.changed && performance.now() < settling.until;
      if (changed && !isSettling) this.steps.record(known.snapshot, changed);
    }
    this.known = { node, snapshot };
  }

  /**
   * Makes the user's change, and tells whether it altered anything.
   *
   * @param continues - Whether it belongs to the last step, as the rest of a drag does.
   */
  edit(node: Node, change: () => unknown, continues = false): boolean {
    if (!continues) this.catchUp(node);
    change();
    return this.takeIn(node, continues) !== "";
  }

  /** Makes one step of a gesture with which the user has changed the node since it was last looked at, and tells whether there was one. */
  finishGesture(node: Node): boolean {
    const changed = this.takeIn(node, false);
    if (changed) this.settling = { changed, until: performance.now() + SETTLE_MS };
    return changed !== "";
  }

  /** Tells whether there was a step to take. */
  travel(node: Node, direction: Direction): boolean {
    const { memory } = this;
    this.catchUp(node);
    const now = memory.snapshotOf(node);
    let step: Snapshot | undefined;
    // A gesture that ended where it began is passed over.
    do step = this.steps.travel(direction, () => now);
    while (step && !this.changesOf(step, now));
    if (!step) return false;
    memory.restore(node, { ...step, settings: this.automation.carry(step, now) });
    this.takeIn(node, true);
    return true;
  }

  /** The names of the settings that differ, apart from automated ones, as text. It is empty if none does. */
  private changesOf(earlier: Snapshot, later: Snapshot): string {
    return differences(this.automation.carry(earlier, later), later.settings).join(";");
  }

  private takeIn(node: Node, continues: boolean): string {
    const snapshot = this.memory.snapshotOf(node);
    const before = this.known?.snapshot ?? snapshot;
    const changed = this.changesOf(before, snapshot);
    if (changed && !continues) this.steps.record(before);
    this.known = { node, snapshot };
    return changed;
  }
}

export function historyButtons(history: { canUndo: boolean; canRedo: boolean }, travel: (to: Direction) => void) {
  // Not `disabled`, which would drop the focus when the last step has been undone.
  const button = (direction: Direction, text: string, enabled: boolean) =>
    html`<button
      part="button history-button"
      class=${direction}
      aria-disabled=${!enabled}
      @click=${() => travel(direction)}
    >
      ${text}
    </button>`;
  return [button("undo", "Undo", history.canUndo), button("redo", "Redo", history.canRedo)];
}
