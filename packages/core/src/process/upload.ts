/** Turns a filter's config into units of a kernel. These are called inside an arena's `make`. */
import { Bypass } from "../constants.js";
import type { Layout } from "../design/layout.js";
import type { Numbers } from "../design/list.js";
import type { ChainConfig } from "./config.js";
import type { Address, SharedDsp } from "./exports.js";

export function uploadNumbers(dsp: SharedDsp, numbers: Numbers): Address {
  const list = dsp.createNumbers(numbers.length);
  for (let i = 0; i < numbers.length; i++) dsp.setNumber(list, i, numbers[i]);
  return list;
}

export function uploadBlueprint(dsp: SharedDsp, layout: Layout): Address {
  const { prototype, shelf, circuit } = layout;
  const blueprint = dsp.createBlueprint(
    prototype.length,
    layout.band,
    layout.boosts,
    layout.allpass,
    layout.mirrored,
    layout.morphs,
    layout.decibelQ,
    layout.level,
    layout.polarity,
    layout.resonancePower,
    layout.shelfPower,
    layout.shelfDamping,
    shelf ? dsp.createShelf(shelf.elliptic, shelf.inverse, shelf.order, shelf.ripple, shelf.fullRippleFrom) : 0,
    circuit
      ? dsp.createCircuit(
          circuit.order,
          circuit.critical,
          circuit.holdsBass,
          circuit.holdsCentre,
          circuit.lateMakeUp,
          uploadNumbers(dsp, circuit.fixed),
          uploadNumbers(dsp, circuit.mix),
          uploadNumbers(dsp, circuit.mixSlope),
        )
      : 0,
  );
  prototype.forEach(({ poles, radius, damping, inverseZero }, i) =>
    dsp.setPoles(blueprint, i, poles, radius, damping, inverseZero),
  );
  return blueprint;
}

/** The first filter of a chain raises the rate, and the last lowers it. */
export function uploadSetup(
  dsp: SharedDsp,
  { factor, filters }: ChainConfig,
  index: number,
  sampleRate: number,
): Address {
  const { limits, ends, bypass = Bypass.Never, coupled = false } = filters[index];
  const { min, max } = limits.frequency;
  const setup = dsp.createSetup(
    sampleRate,
    Math.log2(factor),
    index === 0,
    index === filters.length - 1,
    min,
    max,
    bypass,
    coupled,
  );
  if (ends) dsp.setEnds(setup, ends[0].level, ends[0].power, ends[1].level, ends[1].power);
  return setup;
}
