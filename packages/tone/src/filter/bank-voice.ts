import { Delay, type InputNode } from "tone";
import type { FilterOptions } from "./filter-options.js";
import { Filter } from "./filter.js";
import type { Wiring } from "./wiring.js";

/** A Filter that shares its worklet, and so refuses to feed the others in it. */
export class BankVoice extends Filter {
  /** `_ports` holds everything at which a signal can enter the bank. */
  constructor(
    options: Partial<FilterOptions>,
    wiring: Wiring,
    private readonly _ports: Set<InputNode>,
  ) {
    super(options, wiring);
    for (const port of [this, this.input, this.frequency, this.detune, this.Q, this.gain, this.drive, this.morph])
      _ports.add(port);
  }

  override connect(destination: InputNode, outputNum?: number, inputNum?: number): this {
    this.refuseCycle([destination]);
    return super.connect(destination, outputNum, inputNum);
  }

  override chain(...nodes: InputNode[]): this {
    this.refuseCycle(nodes);
    return super.chain(...nodes);
  }

  private refuseCycle(path: InputNode[]): void {
    for (const node of path) {
      if (node instanceof Delay) return; // Web Audio allows a cycle through a delay.
      if (!this._ports.has(node)) continue;
      throw new Error(
        "A FilterBank voice cannot feed a voice of the same bank: they are one audio node, so that is a cycle, " +
          "which Web Audio mutes. Use a second FilterBank or a Filter for the next stage.",
      );
    }
  }
}
