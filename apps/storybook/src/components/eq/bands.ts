/** The EQ page's bands. Each keeps its slot, and so its number and its colour, when another is removed. */
import type { EQBandOptions } from "buttertone";
import { initialValues, type Values } from "../../stage/controls.js";
import { frequency, gain, resonance, rolloff, shelfFamily, shelfQ, type } from "../../stage/filter-controls.js";
import { hasGain, hasQ, hasShelfQ } from "../../stage/traits.js";

export const MAX_BANDS = 64;
export const BAND_CONTROLS = [
  type({ value: "peaking" }),
  frequency({ label: "Frequency" }),
  gain({ value: 0 }),
  resonance({ min: 0.2 }),
  shelfQ(),
  rolloff({ min: -96, value: -12 }),
  shelfFamily(),
  { name: "state", label: "Band", options: ["on", "bypassed"], value: "on" },
];

/** A band is values of BAND_CONTROLS, and an empty slot is null. */
export type Slots = (Values | null)[];

/** The slots travel among a page's values as JSON. */
export const slotsOf = (values: Values) => JSON.parse(String(values.slots)) as Slots;

export const bandsOf = (values: Values) => slotsOf(values).flatMap((band) => (band ? [bandOptions(band)] : []));

/** The page's values for some bands of a ParametricEQ. */
export function withBands(bands: Partial<EQBandOptions>[], selected = 0): Values {
  const usual = initialValues(BAND_CONTROLS);
  const slots = bands.map(({ bypass, family, ...band }) => ({
    ...usual,
    ...Object.fromEntries(Object.entries(band).filter(([name]) => name in usual)),
    ...(family === "biquad" && { family }),
    state: bypass ? "bypassed" : "on",
  }));
  return { slots: JSON.stringify(slots), selected };
}

export function withBand(values: Values, index: number, band: Values | null): Values {
  const slots = Object.assign(slotsOf(values), { [index]: band });
  return { slots: JSON.stringify(slots), selected: band ? index : slots.findIndex(Boolean) };
}

/** The options that do something, for the code. */
function bandOptions({
  state,
  Q,
  gain,
  shelfQ: knee,
  shelfFamily,
  family,
  rolloff,
  ...band
}: Values): Partial<EQBandOptions> {
  return {
    ...band,
    ...(hasGain(band) && { gain }),
    ...(hasQ(band) && { Q }),
    ...(hasShelfQ({ ...band, shelfFamily }) && knee !== shelfQ().value && { shelfQ: knee }),
    ...(family === "biquad" && { family }),
    ...(rolloff !== -12 && { rolloff }),
    ...(hasGain(band) && shelfFamily !== "butterworth" && { shelfFamily }),
    ...(state === "bypassed" && { bypass: true }),
  } as Partial<EQBandOptions>;
}

export function slotOptions(slots: Slots): Partial<EQBandOptions>[] {
  return slots.map((slot) => {
    const { state, ...band } = slot ?? {};
    return { family: "butterworth", ...band, bypass: state !== "on" };
  });
}
