/** The parts of a filter that nodes and voices make alike. */
import { Bypass } from "../constants.js";
import { countSections } from "../design/coefficients.js";
import { settlingCycles } from "../design/settling.js";
import type { SharedDsp } from "../generated/exports.js";
import type { Arena } from "./arena.js";
import { CoefficientComputer } from "./coefficient-computer.js";
import type { ChainConfig, FilterConfig } from "./config.js";
import type { Pointer } from "./pointer.js";

/** Those of dsp/coefficients.ts and dsp/filter-setup.ts. The first filter of a chain raises the rate, and the last lowers it. */
export function filterOptions({ factor, filters }: ChainConfig, index: number) {
  const { layout, limits, hasExtremes = false, bypass = Bypass.Never, coupled = false } = filters[index];
  return {
    sections: countSections(layout),
    isCircuit: !!layout.circuit,
    settlingCycles: settlingCycles(layout),
    doublings: Math.log2(factor),
    upsamples: index === 0,
    downsamples: index === filters.length - 1,
    minHz: limits.frequency.min,
    maxHz: limits.frequency.max,
    hasExtremes,
    bypass,
    coupled,
  };
}

/** Answers a filter's requests for coefficients, for as long as its arena lasts. */
export function serveCoefficients(
  arena: Arena<SharedDsp>,
  request: Pointer<"CoefficientRequest">,
  config: FilterConfig,
): void {
  const { computers } = arena.kernel;
  computers.set(request, new CoefficientComputer(config));
  arena.onFree = () => computers.delete(request);
}
