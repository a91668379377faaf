import type { ExtensionSetup, GraphCommand, GraphReport, GraphSetup, UnitStage } from "../protocol.js";
import type { Bridge } from "./bridge.js";
import { latchChannels } from "./channel-latch.js";
import { ControlRouter } from "./control-router.js";
import { nativeNodeOf } from "./environment.js";
import { Inputs } from "./inputs.js";
import { createLink, type Link, type Owner } from "./link.js";
import type { Diagram, Player } from "./diagram.js";
import { nodeOptions, type Scope, type Socket } from "./scope.js";
import { createWires, type Wires } from "./wires.js";

/** By then a handover is long past. */
const FADED_MILLISECONDS = 1000;

export interface GraphStart {
  /** Those that were given before the node could be made. */
  commands: GraphCommand[];
  /** Whether it must be silent until it is opened. */
  closed?: boolean;
  /** For one filter whose controls are AudioParams: their values. */
  parameterData?: Record<string, number>;
}

/** It is made apart from the GraphNode, which it must not keep alive. */
function remover({ remove }: Bridge, outlets: AudioNode[]): () => void {
  return () => {
    for (const outlet of outlets) outlet.disconnect();
    remove();
  };
}

/**
 * A diagram, played by our own engine in one processor. The browser lets a node follow the channels of its input only if
 * it has one input and one output. Such a node gets its other inputs from taps, and its other outputs from outlets.
 */
export class GraphNode implements Player {
  readonly link: Link<GraphCommand>;
  private readonly controls: ControlRouter;
  private readonly wires: Wires;
  private readonly outlets: AudioNode[] = [];
  private readonly follows: boolean;

  constructor(
    private readonly scope: Scope,
    bridge: Bridge,
    private readonly diagram: Diagram,
    owner: Owner<GraphReport>,
    { commands, closed, parameterData }: GraphStart,
  ) {
    const { native } = scope.environment;
    const { inputs, outputs, stages } = diagram;
    const wires = (this.wires = createWires(native));
    // The controls speak first, since the processor is made with their values.
    const controls = (this.controls = new ControlRouter(native));
    diagram.controls.forEach((control, index) => controls.add(index, control));

    // A ScriptProcessorNode cannot follow its input, and has at most 32 channels for all its inputs together.
    const follows = (this.follows = diagram.channels === "auto" && scope.isWorklet);
    const width = diagram.channels === "auto" ? 2 : diagram.channels;
    const ownInputs = follows || !scope.isWorklet ? 1 : inputs.length + (parameterData ? 0 : controls.slotsWanted);
    const setup: GraphSetup = {
      channels: follows ? "auto" : width,
      inputs: inputs.length,
      controls: [...controls.values],
      slots: [...controls.slots],
      stages,
      closed,
    };
    const ports = follows ? {} : nodeOptions(width, ownInputs, outputs.length);
    const { linked } = stages[0] as UnitStage;
    const mono = linked === "level" && { outputChannelCount: [1] };
    const options = { ...ports, ...mono, parameterData, processorOptions: { ...setup, commands } };
    const kind = linked ? "linked" : parameterData ? "filter" : "graph";
    const onAbandoned = remover(bridge, this.outlets);
    const link = (this.link = createLink(scope, kind, options, owner, onAbandoned));

    const sockets = new Inputs(scope, link, wires, ownInputs, inputs.length);
    if (inputs.length > ownInputs) sockets.addTap(inputs.length - ownInputs, follows ? "auto" : width);
    controls.attach({
      send: link.send,
      plug: (own, node, slot) => sockets.connect(own, bridge.enter(node), inputs.length + slot),
    });
    const latch = follows && !mono && latchChannels(wires, link.node);
    inputs.map(nativeNodeOf).forEach((input, index) => {
      sockets.connect(wires, input, index);
      if (latch && index > 0) wires.connect(input, latch);
    });
    this.open(0);
  }

  send(command: GraphCommand): void {
    this.link.send(command);
  }

  add(control: number): void {
    this.controls.add(control, this.diagram.controls[control]);
  }

  release(control: number): void {
    this.controls.remove(control);
  }

  open(index: number): void {
    const { link, wires } = this;
    const [from, port] = this.follows && index > 0 ? this.addOutlet(index) : link.output(index);
    wires.connect(from, nativeNodeOf(this.diagram.outputs[index]), port);
  }

  handOver(time: number, done: () => void): void {
    this.send({ kind: "close", time });
    setTimeout(done, FADED_MILLISECONDS);
  }

  dispose(): void {
    this.wires.remove();
    this.controls.dispose();
    this.link.dispose();
  }

  private addOutlet(index: number): Socket {
    const processorOptions: ExtensionSetup = { graph: this.link.id, index };
    const outlet = this.scope.createNode("outlet", { processorOptions });
    this.outlets.push(this.wires.connect(this.link.node, outlet.node));
    return outlet.output(0);
  }
}
