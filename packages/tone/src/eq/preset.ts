/** Core's preset reader and writer, in the terms of a ParametricEQ. */
import { givenOptions, refuse } from "@buttertone/core/check";
import { formatPreset, MAX_BANDS, parsePreset, PRESET_RATE } from "@buttertone/core/preset";
import { warnOnce } from "@buttertone/web-audio/main-thread";
import { getContext, type Unit } from "tone";
import * as check from "../options/checks.js";
import { bandDefaults, checkBand, planBand, type BandSettings, type EQBandOptions } from "./eq-band.js";
import type { ParametricEQ, ParametricEQOptions } from "./parametric-eq.js";

/** The options of a {@link ParametricEQ} that an Equalizer APO preset can give. */
export interface Preset {
  preamp: Unit.Decibels;
  /** The number of bands. With it, `set` removes any that the EQ has beyond them. */
  size?: number;
  /** The bands. `readPreset` includes every option of each, so that `set` replaces them completely. */
  bands: Partial<Omit<EQBandOptions, "context">>[];
}

/**
 * Reads a preset in Equalizer APO's format, as AutoEq and Room EQ Wizard write it, into the options of a {@link ParametricEQ}.
 * Give them to its constructor, or to the `set` of one that is playing.
 *
 * @param source - Text, or a file's bytes in UTF-8 or UTF-16. Titles and comments may be in a legacy code page. At most 1 MB, and 64 bands.
 * @throws A RangeError with the number, the text and the fault of the first line that cannot be played.
 * @example
 * ```ts
 * import * as Tone from "tone";
 * import { ParametricEQ, readPreset } from "buttertone";
 *
 * const preset = readPreset("Preamp: -4 dB\nFilter 1: ON LSC Fc 105 Hz Gain 4 dB Q 0.7");
 * new Tone.Noise("pink").connect(new ParametricEQ(preset).toDestination()).start();
 * ```
 */
export function readPreset(source: string | ArrayBuffer | ArrayBufferView): Preset {
  const { preamp, bands } = parsePreset(source, warnOnce);
  return { preamp, size: bands.length, bands: bands.map((band) => ({ ...bandDefaults(), ...band })) };
}

/**
 * Writes the options of a {@link ParametricEQ} as a preset in Equalizer APO's format. A steep Butterworth band becomes
 * several filters.
 *
 * @throws A RangeError that names the band and the option, if the format cannot express them, or if there are over 64 bands.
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
  if (bands.length > MAX_BANDS) refuse("bands.length", bands.length, `at most ${MAX_BANDS}`);
  checkOversample(oversample);
  return formatPreset(
    check.finite("preamp", preamp, context),
    Array.from(bands, (given: unknown = {}, i) => planBand(i, checkBand(i, given, context), PRESET_RATE)),
  );
}

function checkOversample(oversample: unknown): void {
  if (oversample !== "auto" && oversample !== "none")
    refuse("oversample", oversample, `"auto" or "none" for Equalizer APO's format to express it`);
}

/**
 * The same as `writePreset(eq.get())`. The bands are laid out already, so this needs none of the code that designs filters.
 *
 * @internal
 */
export function presetOf(eq: ParametricEQ): string {
  const { preamp = 0, oversample } = eq.get();
  checkOversample(oversample);
  const bands = eq.bands.map((band) => ({ settings: band.get() as BandSettings, config: band._$configAt(eq.now()) }));
  return formatPreset(preamp, bands);
}
