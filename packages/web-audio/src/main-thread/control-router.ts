import type { ControlCommand } from "../protocol.js";
import type { ControlSource } from "./diagram.js";
import { createWires, type Wires } from "./wires.js";

/** A node has inputs for this share of its controls, and at least for this many, beside those that are driven when it is made. */
const SPARE_SHARE = 1 / 3;
const LEAST_SPARE = 3;

/** The processor that the controls go to. */
export interface Slots {
  send(command: ControlCommand): void;
  plug(wires: Wires, node: AudioNode, slot: number): void;
}

/**
 * Carries a host's controls to its processor. One that is a plain number goes by message. One that is automated or
 * modulated needs an input, which the browser visits in every block whether it is in use or not. So those slots are
 * few, and are handed out on demand.
 */
export class ControlRouter {
  /** By control: its value, and its slot if it has one. The processor is made with these. */
  readonly values: number[] = [];
  readonly slots: number[] = [];
  private readonly wires: Wires[] = [];
  private readonly taken = new Set<number>();
  private readonly waiting: (() => void)[] = [];
  private graph: Slots | undefined;

  constructor(private readonly context: BaseAudioContext) {}

  /** How many slots a node that is made now should have. */
  get slotsWanted(): number {
    const { length } = this.values;
    return Math.min(length, this.taken.size + Math.max(LEAST_SPARE, Math.ceil(SPARE_SHARE * length)));
  }

  add(control: number, source: ControlSource): void {
    const wires = (this.wires[control] = createWires(this.context));
    const hold = (value: number) => {
      this.values[control] = value;
      this.graph?.send({ kind: "hold", control, value });
    };
    const connect = (node: AudioNode) => {
      const slot = this.slotOf(control);
      const plug = () => this.graph?.plug(wires, node, slot);
      if (this.graph) plug();
      else this.waiting.push(plug);
    };
    this.slots[control] = -1;
    wires.onRemove(source.feed({ hold, connect }));
  }

  remove(control: number): void {
    this.wires[control].remove();
    if (this.taken.delete(this.slots[control])) this.graph?.send({ kind: "route", control, slot: -1 });
    this.slots[control] = -1;
  }

  attach(graph: Slots): void {
    this.graph = graph;
    for (const plug of this.waiting.splice(0)) plug();
  }

  dispose(): void {
    this.wires.forEach((wires) => wires.remove());
  }

  private slotOf(control: number): number {
    if (this.slots[control] >= 0) return this.slots[control];
    let slot = 0;
    while (this.taken.has(slot)) slot++;
    this.taken.add(slot);
    this.graph?.send({ kind: "route", control, slot });
    return (this.slots[control] = slot);
  }
}
