import { refuse } from "../check.js";
import type { FilterConfig } from "../process/index.js";
import { biquadsOf, type BandSettings, type Biquad } from "./biquads.js";
import { MAX_BANDS } from "./preset.js";
import { parsePreset } from "./read.js";

const write = (value: number, digits = 10) => String(Number(value.toPrecision(digits)));

/** The reader rounds a Q that it converts to eight digits. A short number that is off by only that much is written as it was read. */
function writeQ(Q: number): string {
  const short = write(Q, 5);
  return Math.abs(Number(short) / Q - 1) < 5e-8 ? short : write(Q);
}

function lineOf({ code, frequency, gain, Q }: Biquad): string {
  // APO would take exactly three decimals for thousands.
  const hz = write(frequency).replace(/\.\d{3}$/, "$&0");
  return `${code} Fc ${hz} Hz${gain === undefined ? "" : ` Gain ${write(gain)} dB`} Q ${writeQ(Q)}`;
}

/** Throws if the reader would refuse some text, which says `what`. */
function checkReadable(what: string, text: string): string {
  try {
    parsePreset(text, () => undefined);
    return text;
  } catch (error) {
    const cause = (error as Error).message.replace(/^Line \d+ of the preset, /, "");
    throw new RangeError(`${what} is out of the range of a preset. It would be written as ${cause}`, { cause: error });
  }
}

/**
 * Writes Equalizer APO's format. Throws a RangeError that names the band and the option, if the format cannot express
 * them.
 *
 * @param bands - Each config is for PRESET_RATE.
 */
export function formatPreset(preamp: number, bands: { settings: BandSettings; config: FilterConfig }[]): string {
  let level = preamp;
  const filters = bands.flatMap(({ settings, config }, i) => {
    const { biquads, makeUp } = biquadsOf(`bands[${i}]`, settings, config);
    if (!settings.bypass) level += makeUp;
    for (const biquad of biquads) checkReadable(`bands[${i}]`, `Filter: ON ${lineOf(biquad)}`);
    return biquads.map((biquad) => `${settings.bypass ? "OFF" : "ON"} ${lineOf(biquad)}`);
  });
  if (filters.length > MAX_BANDS)
    refuse("The number of filters that the bands make", filters.length, `at most ${MAX_BANDS}`);
  const lines = [`Preamp: ${write(level)} dB`, ...filters.map((filter, i) => `Filter ${i + 1}: ${filter}`), ""];
  return checkReadable("The EQ", lines.join("\n"));
}
