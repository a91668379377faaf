import { CONTROL_NAMES, type FilterDsp, type Kernels } from "@buttertone/core/process";
import type { GraphOptions } from "./diagram-processor.js";
import { GraphProcessor } from "./graph-processor.js";

/** The processor of one filter with the AudioParams of a BiquadFilterNode, a drive and a morph. */
export function filterProcessorOn<Dsp extends FilterDsp>(kernels: Kernels<Dsp>): ProcessorClass {
  return class extends GraphProcessor<Dsp> {
    constructor(options: GraphOptions) {
      super(options, { kernels });
    }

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
  };
}
