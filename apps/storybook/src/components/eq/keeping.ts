import type { EQBandOptions } from "buttertone";
import type { Control } from "../../stage/controls.js";
import { fieldsOf, readControls, writeControls, type Keeping } from "../../storage/keeping.js";
import { BAND_CONTROLS, bandsOf, MAX_BANDS, withBands } from "./bands.js";

/** A preset's numbers may be past the ends of the sliders. */
const RANGES: Record<string, { min: number; max: number } | undefined> = {
  frequency: { min: 0.1, max: 1e6 },
  gain: { min: -120, max: 120 },
  Q: { min: 0, max: 10000 },
  shelfQ: { min: 0.001, max: 1000 },
};
const STORED_BAND: Control[] = [
  ...BAND_CONTROLS.filter(({ name }) => name !== "state").map((control) => ({ ...control, ...RANGES[control.name] })),
  { name: "family", label: "Family", options: ["butterworth", "biquad"], value: "butterworth" },
];
const PREAMP = { name: "preamp", label: "Preamp", min: -600, max: 120, value: 0 };

/** The work has the page's controls, and `bands` as a ParametricEQ takes them. */
export function eqKeeping(controls: Control[]): Keeping {
  const stored = controls.map((control) => (control.name === "preamp" ? PREAMP : control));
  return {
    page: "eq",
    noun: "EQ",
    write: (values) => ({ ...writeControls(controls, values), bands: bandsOf(values) }),
    read(work) {
      const { bands } = fieldsOf(work);
      if (!Array.isArray(bands) || bands.length > MAX_BANDS) throw new Error(`it must have 0 to ${MAX_BANDS} bands.`);
      const read = bands.map((band) => ({
        ...readControls(STORED_BAND, band),
        bypass: fieldsOf(band).bypass === true,
      }));
      return { ...readControls(stored, work), ...withBands(read as Partial<EQBandOptions>[]) };
    },
  };
}
