/** A node cannot gain inputs or outputs, and has only one of each if it follows its input's channels. These add more. */
import type { ExtensionSetup } from "../protocol.js";
import { processorAt } from "./addressed-processor.js";

/** It ends with its graph, which for a tap may be a synth too. */
abstract class Extension<Ports> extends AudioWorkletProcessor {
  protected readonly graph: (Ports & { running: boolean }) | undefined;
  protected readonly index: number;

  constructor({ processorOptions: { graph, index } }: ProcessorOptions<ExtensionSetup>) {
    super();
    this.graph = processorAt(graph) as typeof this.graph;
    this.index = index;
  }
}

/** Hands its inputs to the graph. Its silent output leads into the graph's node, so the browser runs it first. */
export class Tap extends Extension<{ inputs: Float32Array[][] }> {
  process(inputs: Float32Array[][]): boolean {
    const { graph, index } = this;
    if (!graph?.running) return false;
    for (let i = 0; i < inputs.length; i++) graph.inputs[index + i] = inputs[i];
    return true;
  }
}

/** Plays one of the graph's outputs. The graph's node leads into it, so it runs second, and has as many channels. */
export class Outlet extends Extension<{ outputs: Float32Array[][] }> {
  private readonly buffers: Float32Array[] = [];

  constructor(options: ProcessorOptions<ExtensionSetup>) {
    super(options);
    if (this.graph) this.graph.outputs[this.index] = this.buffers;
  }

  process(_: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { buffers } = this;
    for (let i = 0; i < buffers.length; i++) {
      outputs[0][i]?.set(buffers[i]);
      buffers[i].fill(0);
    }
    return !!this.graph?.running;
  }
}
