import { givenOptions, refuse } from "@buttertone/core/check";
import { getContext } from "tone";
import * as check from "../../options/checks.js";
import { checkBand, MAX_BANDS, planBand } from "../eq-band.js";
import type { ParametricEQOptions } from "../parametric-eq.js";
import { biquadsOf, type Biquad } from "./biquads.js";
import { PRESET_RATE } from "./preset.js";

const write = (value: number) => String(Number(value.toPrecision(10)));

function lineOf({ code, frequency, gain, Q }: Biquad): string {
  // APO would take exactly three decimals for thousands.
  const hz = write(frequency).replace(/\.\d{3}$/, "$&0");
  return `${code} Fc ${hz} Hz${gain === undefined ? "" : ` Gain ${write(gain)} dB`} Q ${write(Q)}`;
}

/**
 * Writes the options of a {@link ParametricEQ} as a preset in Equalizer APO's format. A steep Butterworth band becomes several filters.
 *
 * @throws A RangeError that names a band, and its option, which the format cannot say.
 * @example
 * ```ts
 * import { ParametricEQ, writePreset } from "buttertone";
 *
 * const eq = new ParametricEQ([{ type: "highpass", frequency: 40, rolloff: -48 }]);
 * console.log(writePreset(eq.get()));
 * ```
 */
export function writePreset(options: Partial<ParametricEQOptions>): string {
  const context = getContext();
  const {
    preamp = 0,
    bands = [],
    oversample = "auto",
  } = Object.fromEntries(givenOptions(options, ["preamp", "bands"]));
  if (!Array.isArray(bands)) return refuse("bands", bands, "an array of bands");
  if (oversample !== "auto" && oversample !== "none")
    refuse("oversample", oversample, `"auto" or "none" for Equalizer APO's format to say it`);
  let level = check.finite("preamp", preamp, context);
  const filters = Array.from(bands, (given: unknown = {}, i) => {
    const { settings, config } = planBand(i, checkBand(i, given, context), PRESET_RATE);
    const { biquads, makeUp } = biquadsOf(`bands[${i}]`, settings, config);
    if (!settings.bypass) level += makeUp;
    return biquads.map((biquad) => `${settings.bypass ? "OFF" : "ON"} ${lineOf(biquad)}`);
  }).flat();
  if (filters.length > MAX_BANDS)
    refuse("The number of filters that the bands make", filters.length, `at most ${MAX_BANDS}`);
  return [`Preamp: ${write(level)} dB`, ...filters.map((filter, i) => `Filter ${i + 1}: ${filter}`), ""].join("\n");
}
