/** What the Designer and Your own sound share: one filter, in core's terms, with a handle. */
import { Filter, type FilterOptions } from "buttertone";
import { families } from "buttertone/core";
import { SAMPLE_RATE } from "../audio/sample-rate.js";
import type { Values } from "../controls/controls.js";
import { effectRig, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import {
  amount,
  attenuation,
  drive,
  family,
  frequency,
  gain,
  oversample,
  resonance,
  ripple,
  shelfFamily,
  shelfQ,
  source,
  type,
} from "../controls/filter-controls.js";
import type { Instrument } from "../stage/instrument.js";
import { hasGain } from "../controls/traits.js";
import { allNodeOptions, orderOf, type Settings } from "./spec.js";

export const SETTING_CONTROLS = [
  family({ options: families, applies: (values) => !hasGain(values) }),
  type(),
  amount({
    name: "order",
    label: "Order",
    min: 1,
    max: 32,
    step: 1,
    value: 4,
    inEffect: (values) => orderOf(settingsOf(values)),
  }),
  frequency({
    label: "Frequency",
    // A filter must stay under half the sample rate.
    inEffect: ({ frequency, sampleRate = SAMPLE_RATE }) =>
      Math.min(Number(frequency), Math.floor(0.49 * Number(sampleRate))),
  }),
  resonance(),
  gain(),
  shelfQ({ value: Math.SQRT1_2 }),
  ripple(),
  attenuation(),
  shelfFamily(),
  drive(),
  oversample({ minor: false }),
];

/** The values of SETTING_CONTROLS are within their options and ranges, and so are settings. */
export function settingsOf(values: Values): Settings {
  return values as Settings;
}

export const settingsEffect: Effect<Filter, Partial<FilterOptions>> = {
  create: (options) => new Filter(options),
  options: (values) => allNodeOptions(settingsOf(values)),
};

export const filterPage: Pick<Instrument, "controls" | "hasHandle" | "launch"> = {
  controls: [...SETTING_CONTROLS, source()],
  hasHandle: true,
  launch: inPage((values) => effectRig(settingsEffect, values)),
};
