/** What the Designer and Your own sound share: one filter, in core's terms, with a handle. */
import { Filter, type FilterOptions } from "buttertone";
import { families } from "buttertone/core";
import { SAMPLE_RATE } from "../audio/sample-rate.js";
import type { Values } from "../controls/controls.js";
import { effectRig, type Effect } from "../stage/effect.js";
import { inPage } from "../stage/in-page.js";
import * as like from "../controls/filter-controls.js";
import type { Instrument } from "../stage/instrument.js";
import { hasGain } from "../controls/traits.js";
import { allNodeOptions, orderOf, type Settings } from "./spec.js";

export const SETTING_CONTROLS = [
  like.family({ options: families, applies: (values) => !hasGain(values) }),
  like.type(),
  like.amount({
    name: "order",
    label: "Order",
    min: 1,
    max: 32,
    step: 1,
    value: 4,
    inEffect: (values) => orderOf(settingsOf(values)),
  }),
  like.frequency({
    label: "Frequency",
    // A filter must stay under half the sample rate.
    inEffect: ({ frequency, sampleRate = SAMPLE_RATE }) =>
      Math.min(Number(frequency), Math.floor(0.49 * Number(sampleRate))),
  }),
  like.resonance(),
  like.gain(),
  like.shelfQ({ value: Math.SQRT1_2 }),
  like.ripple(),
  like.attenuation(),
  like.shelfFamily(),
  like.drive(),
  like.oversample({ minor: false }),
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
  controls: [...SETTING_CONTROLS, like.source()],
  hasHandle: true,
  launch: inPage((values) => effectRig(settingsEffect, values)),
};
