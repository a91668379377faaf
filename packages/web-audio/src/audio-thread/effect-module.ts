/** The entry point of the worklet module that holds core's table of units. It is apart so that a bundle of Filter alone stays small. */
import { EFFECT_KERNELS, type EffectDsp } from "@buttertone/core/process";
import { register } from "./addressed-processor.js";
import { Outlet, Tap } from "./extensions.js";
import { GraphProcessor } from "./graph-processor.js";
import { LinkedProcessor } from "./linked-processor.js";
import type { GraphOptions } from "./diagram-processor.js";
import { UnitRunner } from "./unit-runner.js";

class EffectGraph extends GraphProcessor<EffectDsp> {
  constructor(options: GraphOptions) {
    super(options, {
      kernels: EFFECT_KERNELS,
      createUnitRunner: (stage, resources) => new UnitRunner(stage, resources),
    });
  }
}

register({ graph: EffectGraph, linked: LinkedProcessor, tap: Tap, outlet: Outlet });
