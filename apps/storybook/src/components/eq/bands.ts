/** The EQ page's bands, which travel among its values as JSON. */
import type { EQBandOptions } from "buttertone";
import { initialValues, type Control, type Values } from "../../controls/controls.js";
import { frequency, gain, resonance, rolloff, shelfFamily, shelfQ, type } from "../../controls/filter-controls.js";
import { hasGain, hasQ, hasShelfQ } from "../../controls/traits.js";

export type Band = Partial<Omit<EQBandOptions, "context">>;

/** The options of a band that the editor and presets can change. A preset's numbers may be far out. */
export const BAND_OPTIONS: Control[] = [
  type({ value: "peaking" }),
  frequency({ min: 0, max: 1e6 }),
  gain({ min: -120, max: 120, value: 0 }),
  resonance({ min: 0, max: 10000 }),
  shelfQ({ min: 0.001, max: 1000, value: Math.SQRT1_2 }),
  rolloff({ value: -12 }),
  shelfFamily(),
  { name: "family", label: "Family", options: ["butterworth", "biquad"], value: "butterworth" },
];
const USUAL = { ...initialValues(BAND_OPTIONS), bypass: false };

/** Every option of each band, so that setting them leaves nothing of the bands before. */
export const bandsOf = (values: Values) => JSON.parse(String(values.bands)) as Band[];

export function withBands(bands: Band[]): Values {
  const complete = (band: Band) =>
    Object.fromEntries(Object.entries(USUAL).map(([name, usual]) => [name, Reflect.get(band, name) ?? usual]));
  return { bands: JSON.stringify(bands.map(complete)) };
}

/** Only the options that do something, for the code and for storage. */
export function briefly(band: Band): Band {
  const { type, frequency, gain, Q, shelfQ, family, rolloff, shelfFamily, bypass } = band;
  return {
    type,
    frequency,
    ...(hasGain(band) && { gain }),
    ...(hasQ(band) && { Q }),
    ...(hasShelfQ(band) && shelfQ !== Math.SQRT1_2 && { shelfQ }),
    ...(family === "biquad" && { family }),
    ...(rolloff !== -12 && { rolloff }),
    ...(hasGain(band) && shelfFamily !== "butterworth" && { shelfFamily }),
    ...(bypass && { bypass }),
  };
}
