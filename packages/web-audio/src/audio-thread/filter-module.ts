/** The entry point of the filters' worklet module. */
import { CONTROL_NAMES, FILTER_KERNELS, type FilterDsp } from "@buttertone/core/process";
import { register } from "./addressed-processor.js";
import { Outlet, Tap } from "./extensions.js";
import { GraphProcessor } from "./graph-processor.js";
import type { GraphOptions } from "./diagram-processor.js";

class FilterGraph extends GraphProcessor<FilterDsp> {
  constructor(options: GraphOptions) {
    super(options, { kernels: FILTER_KERNELS });
  }
}

/** One filter with the AudioParams of a BiquadFilterNode, a drive and a morph. */
class FilterProcessor extends FilterGraph {
  // A getter, since in node-web-audio-api the base class has one, and it cannot be assigned to.
  static get parameterDescriptors() {
    return CONTROL_NAMES.map((name, i) => ({ name, defaultValue: [350, 0, 1, 0, 0, 0][i] }));
  }

  override process(
    inputs: Float32Array[][],
    outputs: Float32Array[][],
    parameters: Record<string, Float32Array>,
  ): boolean {
    // Unlike a browser, node-web-audio-api hands back what was last written.
    for (let i = 0; i < outputs[0].length; i++) outputs[0][i].fill(0);
    return super.process(inputs, outputs, parameters);
  }

  protected override readControls(parameters: Record<string, Float32Array>): void {
    for (let i = 0; i < CONTROL_NAMES.length; i++) this.feeds.values[i] = parameters[CONTROL_NAMES[i]];
  }
}

register({ graph: FilterGraph, filter: FilterProcessor, tap: Tap, outlet: Outlet });
