/** The entry point of the worklet module of Phaser and AutoWah. It is apart so that a bundle of Filter alone stays small. */
import { FULL_KERNELS, type FullDsp } from "@buttertone/core/process";
import { register } from "./addressed-processor.js";
import { Effect } from "./effects.js";
import { GraphProcessor, type GraphOptions } from "./graph-processor.js";

class EffectGraph extends GraphProcessor<FullDsp> {
  constructor(options: GraphOptions) {
    super(options, { kernels: FULL_KERNELS, createEffect: (stage, parts) => new Effect(stage, parts) });
  }
}

register({ graph: EffectGraph });
