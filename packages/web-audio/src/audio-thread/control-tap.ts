import type { Addressed, TapSetup } from "../protocol.js";
import { AddressedProcessor, processorAt } from "./addressed-processor.js";
import { GraphProcessor } from "./graph-processor.js";

/**
 * More control inputs for a graph whose own are all taken, since a node cannot gain inputs. Its silent output
 * leads into the graph's node, so the browser runs it first.
 */
export class ControlTap extends AddressedProcessor<never> {
  private readonly slots: Float32Array[][] | undefined;
  private readonly firstSlot: number;

  constructor({ processorOptions }: ProcessorOptions<TapSetup & Addressed<never>>) {
    super();
    const graph = processorAt(processorOptions.graph);
    this.slots = graph instanceof GraphProcessor ? graph.tapped : undefined;
    this.firstSlot = processorOptions.firstSlot;
    this.listen(processorOptions);
  }

  process(inputs: Float32Array[][]): boolean {
    for (let i = 0; this.slots && i < inputs.length; i++) this.slots[this.firstSlot + i] = inputs[i];
    return this.alive;
  }

  protected obey(): void {
    // It takes no command but to end.
  }

  protected free(): void {
    // It has nothing in a kernel.
  }
}
