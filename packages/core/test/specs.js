import fc from "fast-check";
import { CIRCUITS as CIRCUIT_TABLE } from "../src/design/circuits/index.js";
import { FAMILIES as FAMILY_TABLE } from "../src/design/families/index.js";

export const FAMILIES = Object.keys(FAMILY_TABLE);
export const CIRCUITS = Object.keys(CIRCUIT_TABLE);
export const TYPES = ["lowpass", "highpass", "bandpass", "notch", "allpass", "lowshelf", "highshelf", "peaking"];

export const logBetween = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min * (max / min) ** (n / 1e6));

/** Valid specs. `ratio` is the range of frequency over sample rate. */
export function specs({ maxOrder = 32, ratio = [1e-4, 0.499], Q = [0.2, 30], attenuation = [60, 160] } = {}) {
  return fc
    .record({
      family: fc.constantFrom(...FAMILIES),
      type: fc.constantFrom(...TYPES),
      order: fc.integer({ min: 1, max: maxOrder }),
      sampleRate: fc.constantFrom(8000, 44100, 48000, 192000),
      frequency: logBetween(...ratio),
      Q: logBetween(...Q),
      gain: fc.integer({ min: -30, max: 30 }),
      ripple: logBetween(1e-4, 1),
      attenuation: logBetween(...attenuation),
      halfPower: fc.boolean(),
    })
    .map((spec) => ({
      ...spec,
      family: /shelf|peaking/.test(spec.type) ? "butterworth" : spec.family,
      order: FAMILY_TABLE[spec.family].orderStep * Math.ceil(spec.order / FAMILY_TABLE[spec.family].orderStep),
      frequency: spec.frequency * spec.sampleRate,
    }));
}

export function forAll(numRuns, ...args) {
  fc.assert(fc.property(...args), { seed: 2026, numRuns });
}
