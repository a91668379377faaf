import type { GraphCommand, TapSetup } from "../protocol.js";
import type { Environment } from "./environment.js";
import type { ControlSource } from "./patch.js";
import { createWires, type Wires } from "./wires.js";
import { linkWorklet, nodeOptions, type WorkletLink, type WorkletModule } from "./worklet-link.js";

/** A node has inputs for this share of its controls, and at least for this many, beside those that are driven when it is made. */
const SPARE_SHARE = 1 / 3;
const LEAST_SPARE = 3;
const SLOTS_PER_TAP = 8;

/**
 * Carries a host's controls to its processor. One that is a plain number goes by message. One that is automated or
 * modulated needs an input of the node, which the browser visits in every block whether it is in use or not. So those
 * slots are few, and are handed out on demand. Once they are all taken, ControlTaps add more.
 */
export class ControlRouter {
  /** By control: its value, and its slot if it has one. The processor is made with these. */
  readonly values: number[] = [];
  readonly slots: number[] = [];
  private readonly wires: Wires[] = [];
  private readonly taken = new Set<number>();
  private readonly taps: WorkletLink<never>[] = [];
  private readonly waiting: (() => void)[] = [];
  private graph: { link: WorkletLink<GraphCommand>; firstInput: number; ownSlots: number } | undefined;

  constructor(
    private readonly environment: Environment,
    private readonly module: WorkletModule,
  ) {}

  /** How many slots a node that is made now should have. */
  get slotsWanted(): number {
    const { length } = this.values;
    return Math.min(length, this.taken.size + Math.max(LEAST_SPARE, Math.ceil(SPARE_SHARE * length)));
  }

  add(control: number, source: ControlSource): void {
    const wires = (this.wires[control] = createWires(this.environment.context));
    const hold = (value: number) => {
      this.values[control] = value;
      this.graph?.link.send({ kind: "hold", control, value });
    };
    const connect = (node: AudioNode) => {
      const slot = this.slotOf(control);
      if (this.graph) this.plug(wires, node, slot);
      else this.waiting.push(() => this.plug(wires, node, slot));
    };
    this.slots[control] = -1;
    wires.onRemove(source.feed({ hold, connect }));
  }

  remove(control: number): void {
    this.wires[control].remove();
    if (this.taken.delete(this.slots[control])) this.graph?.link.send({ kind: "route", control, slot: -1 });
    this.slots[control] = -1;
  }

  /** @param firstInput - The node's input that is slot 0. */
  attach(link: WorkletLink<GraphCommand>, firstInput: number, ownSlots: number): void {
    this.graph = { link, firstInput, ownSlots };
    for (const plug of this.waiting.splice(0)) plug();
  }

  dispose(): void {
    this.wires.forEach((wires) => wires.remove());
    for (const tap of this.taps) tap.dispose();
  }

  private slotOf(control: number): number {
    if (this.slots[control] >= 0) return this.slots[control];
    let slot = 0;
    while (this.taken.has(slot)) slot++;
    this.taken.add(slot);
    this.graph?.link.send({ kind: "route", control, slot });
    return (this.slots[control] = slot);
  }

  private plug(wires: Wires, node: AudioNode, slot: number): void {
    if (!this.graph) return;
    const { link, firstInput, ownSlots } = this.graph;
    if (slot < ownSlots) return void wires.connect(node, link.node, 0, firstInput + slot);
    const index = Math.floor((slot - ownSlots) / SLOTS_PER_TAP);
    if (!this.taps[index]) {
      const setup: TapSetup = { graph: link.id, firstSlot: index * SLOTS_PER_TAP };
      const options = { ...nodeOptions(1, SLOTS_PER_TAP, 1), processorOptions: { ...setup, commands: [] } };
      this.taps[index] = linkWorklet(this.environment, this.module, "tap", options, () => undefined);
      this.taps[index].node.connect(link.node);
    }
    wires.connect(node, this.taps[index].node, 0, (slot - ownSlots) % SLOTS_PER_TAP);
  }
}
