/** The EQ page's bands. Each keeps its slot in a node of 16, so that adding or removing one is a crossfade. */
import type { EQBandOptions } from "buttertone";
import type { Values } from "../../stage/controls.js";
import { frequency, gain, resonance, rolloff, shelfFamily, type } from "../../stage/filter-controls.js";
import { hasGain, hasQ } from "../../stage/traits.js";

export const MAX_BANDS = 16;
export const BAND_CONTROLS = [
  type({ value: "peaking" }),
  frequency({ label: "Frequency" }),
  gain({ value: 0 }),
  resonance({ min: 0.2 }),
  rolloff({ min: -96, value: -12 }),
  shelfFamily(),
  { name: "state", label: "Band", options: ["on", "bypassed"], value: "on" },
];

/** A band is values of BAND_CONTROLS, and an empty slot is null. */
export type Slots = (Values | null)[];

/** The slots travel among a page's values as JSON. */
export const slotsOf = (values: Values) => JSON.parse(String(values.slots)) as Slots;

export function withBand(values: Values, index: number, band: Values | null): Values {
  const slots = Object.assign(slotsOf(values), { [index]: band });
  return { slots: JSON.stringify(slots), selected: band ? index : slots.findIndex(Boolean) };
}

/** The options that do something, for the code. */
export function bandOptions({ state, Q, gain, shelfFamily, rolloff, ...band }: Values): Partial<EQBandOptions> {
  return {
    ...band,
    ...(hasGain(band) && { gain }),
    ...(hasQ(band) && { Q }),
    ...(rolloff !== -12 && { rolloff }),
    ...(hasGain(band) && shelfFamily !== "butterworth" && { shelfFamily }),
    ...(state === "bypassed" && { bypass: true }),
  } as Partial<EQBandOptions>;
}

export function slotOptions(slots: Slots): Partial<EQBandOptions>[] {
  return Array.from({ length: MAX_BANDS }, (_, i) => {
    const { state, ...band } = slots[i] ?? {};
    return { ...band, bypass: state !== "on" };
  });
}
