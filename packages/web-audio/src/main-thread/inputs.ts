import { clamp } from "@buttertone/core/check";
import type { Channels, ExtensionSetup } from "../protocol.js";
import type { Link } from "./link.js";
import { nodeOptions, type Scope, type Socket } from "./scope.js";
import type { Wires } from "./wires.js";

/** The fewest and the most inputs of a tap for controls. Each has as many as all before it. */
const TAP_SIZE = { min: 2, max: 16 };

/** A processor's inputs: those of its own node, and then as many on taps as its controls come to need. */
export class Inputs {
  private readonly sockets: Socket[];

  /**
   * @param wires - They hold the taps.
   * @param own - How many its node has.
   * @param audio - How many of the first inputs are not for controls.
   */
  constructor(
    private readonly scope: Scope,
    private readonly link: Link<never>,
    private readonly wires: Wires,
    own: number,
    private readonly audio: number,
  ) {
    this.sockets = Array.from({ length: own }, (_, index) => link.input(index));
  }

  connect(wires: Wires, from: AudioNode, index: number): void {
    const { sockets } = this;
    while (index >= sockets.length) this.addTap(clamp(sockets.length - this.audio, TAP_SIZE), 1);
    const [to, port] = sockets[index];
    wires.connect(from, to, 0, port);
  }

  addTap(size: number, channels: Channels): void {
    const { sockets, link } = this;
    const processorOptions: ExtensionSetup = { graph: link.id, index: sockets.length };
    const ports =
      channels === "auto" ? { numberOfInputs: size, outputChannelCount: [1] } : nodeOptions(channels, size, 1);
    const tap = this.scope.createNode("tap", { ...ports, processorOptions });
    for (let i = 0; i < size; i++) sockets.push(tap.input(i));
    this.connect(this.wires, tap.output(0)[0], 0);
  }
}
