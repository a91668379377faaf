/** The parts of a filter that nodes and voices make alike. */
import { Bypass } from "../constants.js";
import { settlingCycles } from "../design/settling.js";
import { countSections } from "../design/coefficients.js";
import type { Arena } from "./arena.js";
import type { ChainConfig, FilterConfig } from "./config.js";
import type { Address, SharedDsp } from "./exports.js";
import { CoefficientComputer } from "./coefficient-computer.js";

/** Makes the Shape of dsp/shape.ts. `smootherOf` makes the smoother of a control. */
export function makeShape(
  arena: Arena<SharedDsp>,
  config: FilterConfig,
  smootherOf: (name: "Q" | "gain" | "drive" | "morph") => Address,
  interpolates: boolean,
): Address {
  const { layout } = config;
  const { dsp, computers } = arena.kernel;
  const shape = arena.make(() =>
    dsp.createShape(
      countSections(layout),
      !!layout.circuit,
      smootherOf("Q"),
      smootherOf(layout.circuit ? "drive" : "gain"),
      smootherOf("morph"),
      settlingCycles(layout),
      interpolates,
    ),
  );
  const tuning = dsp.tuningOf(shape);
  computers.set(tuning, new CoefficientComputer(config));
  arena.onFree = () => computers.delete(tuning);
  return shape;
}

/** Makes the Setup of dsp/setup.ts. The first filter of a chain raises the rate, and the last lowers it. */
export function makeSetup(
  arena: Arena<SharedDsp>,
  { factor, filters }: ChainConfig,
  index: number,
  sampleRate: number,
): Address {
  const { limits, hasExtremes = false, bypass = Bypass.Never, coupled = false } = filters[index];
  const { min, max } = limits.frequency;
  return arena.make((dsp) =>
    dsp.createSetup(
      sampleRate,
      Math.log2(factor),
      index === 0,
      index === filters.length - 1,
      min,
      max,
      hasExtremes,
      bypass,
      coupled,
    ),
  );
}
