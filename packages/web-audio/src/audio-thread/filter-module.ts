/** The entry point of the filters' worklet module. */
import { FILTER_KERNELS, type FilterDsp } from "@buttertone/core/process";
import { register } from "./addressed-processor.js";
import { Outlet, Tap } from "./extensions.js";
import { filterProcessorOn } from "./filter-processor.js";
import { GraphProcessor } from "./graph-processor.js";
import type { GraphOptions } from "./diagram-processor.js";

class FilterGraph extends GraphProcessor<FilterDsp> {
  constructor(options: GraphOptions) {
    super(options, { kernels: FILTER_KERNELS });
  }
}

register({ graph: FilterGraph, filter: filterProcessorOn(FILTER_KERNELS), tap: Tap, outlet: Outlet });
