import type { Control } from "../../controls/controls.js";
import { fieldsOf, readControls, writeControls, type Keeping } from "../../storage/keeping.js";
import { BAND_OPTIONS, bandsOf, briefly, withBands } from "./bands.js";

const MAX_BANDS = 64;
const PREAMP = { name: "preamp", label: "Preamp", unit: "dB", min: -600, max: 120, step: 0.1, value: 0 };

/** The work has the page's controls, and `bands` as a ParametricEQ takes them. */
export function eqKeeping(controls: Control[]): Keeping {
  const stored = controls.map((control) => (control.name === "preamp" ? PREAMP : control));
  return {
    page: "eq",
    noun: "EQ",
    write: (values) => ({ ...writeControls(controls, values), bands: bandsOf(values).map(briefly) }),
    read(work) {
      const { bands } = fieldsOf(work);
      if (!Array.isArray(bands) || bands.length > MAX_BANDS) throw new Error(`it must have 0 to ${MAX_BANDS} bands.`);
      const read = bands.map((band) => ({
        ...readControls(BAND_OPTIONS, band),
        bypass: fieldsOf(band).bypass === true,
      }));
      return { ...readControls(stored, work), ...withBands(read) };
    },
  };
}
