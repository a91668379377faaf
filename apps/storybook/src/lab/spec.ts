import type { FilterOptions } from "buttertone";
import type { FilterSpec, ShelfFamily } from "buttertone/core";
import {
  hasAttenuation,
  hasGain,
  hasQ,
  hasRipple,
  hasShelfQ,
  isBand,
  isCircuit,
  rolloffOf,
} from "../controls/traits.js";

export type Settings = Required<
  Pick<
    FilterSpec,
    "family" | "type" | "order" | "Q" | "gain" | "shelfQ" | "ripple" | "attenuation" | "drive" | "oversample"
  >
> & {
  frequency: number;
  shelfFamily: ShelfFamily;
};

/** How many dB an octave of a node's rolloff make one order: bands share their poles between two skirts. */
function slopePerOrder(type: unknown): number {
  return isBand({ type }) ? -12 : -6;
}

/** Brings any settings to ones that core and the nodes both take, and without those that would do nothing. */
function normalise(settings: Settings) {
  const { type, family, order, frequency, Q, gain, shelfQ, ripple, attenuation, drive, oversample } = settings;
  const kind = hasGain(settings) ? settings.shelfFamily : family;
  const step = kind === "linkwitz-riley" ? 2 : 1;
  return {
    family: kind,
    type,
    order: Math.min(step * Math.ceil(order / step), -192 / slopePerOrder(type)),
    frequency,
    ...(hasQ(settings) && { Q }),
    ...(hasGain(settings) && { gain }),
    ...(hasShelfQ(settings) && shelfQ !== Math.SQRT1_2 && { shelfQ }),
    ...(hasRipple(settings) && { ripple }),
    ...(hasAttenuation(settings) && { attenuation }),
    ...(isCircuit(settings) && { drive }),
    ...(oversample !== "auto" && { oversample }),
  };
}

/** The order that the filter really has. */
export function orderOf(settings: Settings): number {
  const slope = slopePerOrder(settings.type);
  return rolloffOf(settings, normalise(settings).order * slope) / slope;
}

/** For a new node: only the options that do something. */
export function nodeOptions(settings: Settings): Partial<FilterOptions> {
  const { family, type, order, ...rest } = normalise(settings);
  const shape = hasGain(settings) ? { shelfFamily: settings.shelfFamily } : { family };
  return { ...shape, type, rolloff: order * slopePerOrder(type), ...rest };
}

/** For a node that has had other settings: every option, so that nothing of those is left. */
export function allNodeOptions(settings: Settings): Partial<FilterOptions> {
  const { family, Q, gain, shelfQ, ripple, attenuation, shelfFamily, drive, oversample } = settings;
  return { family, Q, gain, shelfQ, ripple, attenuation, shelfFamily, drive, oversample, ...nodeOptions(settings) };
}

/** The very filter that a node with `nodeOptions(settings)` is at this rate. */
export function coreSpec(settings: Settings, sampleRate: number): FilterSpec {
  return { ...normalise(settings), halfPower: true, sampleRate };
}
