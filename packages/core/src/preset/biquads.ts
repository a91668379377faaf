/** A band as biquads of the Audio EQ Cookbook. */
import type { Family, FilterType, Section } from "../index.js";
import { clamp, refuse } from "../check.js";
import { hasGain, isBand, isCircuit, sectionsOf, unwarp, warp } from "../design/index.js";
import type { FilterConfig } from "../process/index.js";
import { PRESET_RATE } from "./preset.js";

/** A band's options, once they are checked. */
export interface BandSettings extends Record<
  "frequency" | "detune" | "Q" | "gain" | "morph" | "shelfQ" | "rolloff",
  number
> {
  type: FilterType;
  family: Family | "biquad";
  shelfFamily: string;
  bypass: boolean;
}

export interface Biquad {
  code: string;
  frequency: number;
  gain?: number;
  Q: number;
}

const CODES = {
  lowpass: "LPQ",
  highpass: "HPQ",
  bandpass: "BP",
  notch: "NO",
  allpass: "AP",
  lowshelf: "LSC",
  highshelf: "HSC",
  peaking: "PK",
};

const decibels = (gain: number) => 20 * Math.log10(gain);

function checkSayable(name: string, band: BandSettings, { layout }: FilterConfig): void {
  const { type, family } = band;
  const because = "for Equalizer APO's format to express it";
  if (layout.shelf) refuse(`${name}.shelfFamily`, band.shelfFamily, `"butterworth" ${because}`);
  const plain = ["butterworth", "linkwitz-riley", "biquad"].includes(family) || (isCircuit(family) && !layout.circuit);
  if (!hasGain(type) && !plain)
    refuse(`${name}.family`, family, `"butterworth", "linkwitz-riley" or "biquad" ${because}`);
  if (!isBand(type) && layout.prototype.some(({ poles }) => poles === 1))
    refuse(`${name}.rolloff`, band.rolloff, `a multiple of -12 ${because}`);
  if (layout.morphs && band.morph > 0) refuse(`${name}.morph`, band.morph, `0 ${because}`);
  if (band.frequency < 0.1) refuse(`${name}.frequency`, band.frequency, `0.1 Hz or more ${because}`);
}

/** A section of a steep band, whose poles lie to one side of the centre. Zeros of their own take a shelf to reach. */
function offCentre({ radius, damping, high, band, low }: Section, centre: number): Biquad[] {
  const at = (ratio: number) => unwarp(ratio * warp(centre, PRESET_RATE), PRESET_RATE);
  const Q = 1 / damping;
  if (high === 0 || low === 0)
    return [{ code: low ? CODES.lowpass : high ? CODES.highpass : CODES.bandpass, frequency: at(radius), Q }];
  const shift = Math.sqrt(low / high);
  const zeroDamping = band / Math.sqrt(low * high);
  const frequency = at(radius * shift);
  const dip =
    zeroDamping < 1e-9
      ? { code: CODES.notch, frequency, Q }
      : {
          code: CODES.peaking,
          frequency,
          gain: decibels(zeroDamping / damping),
          Q: 1 / Math.sqrt(zeroDamping * damping),
        };
  return shift === 1
    ? [dip]
    : [{ code: CODES.lowshelf, frequency: at(radius * Math.sqrt(shift)), gain: decibels(low / high), Q }, dip];
}

/** Also gives the decibels that the biquads lack. Throws if the format cannot say the band. */
export function biquadsOf(
  name: string,
  band: BandSettings,
  config: FilterConfig,
): { biquads: Biquad[]; makeUp: number } {
  checkSayable(name, band, config);
  const { layout, limits } = config;
  const { type, prototype } = layout;
  const code = CODES[type];
  const frequency = band.frequency * 2 ** (band.detune / 1200);
  if (frequency >= PRESET_RATE / 2)
    refuse(
      `${name}.frequency`,
      frequency,
      `under ${PRESET_RATE / 2} Hz, with its detune, to be stable in Equalizer APO`,
    );
  const [Q, gain] = [clamp(band.Q, limits.Q), clamp(band.gain, limits.gain)];
  const sections = sectionsOf(layout, { Q, gain, drive: 0, morph: 0 });
  if (isBand(type) && prototype.some(({ poles }) => poles === 2)) {
    const level = sections.reduce(
      (product, { high, band, low, damping }) => product * (high || low || band / damping),
      1,
    );
    return { biquads: sections.flatMap((section) => offCentre(section, frequency)), makeUp: decibels(level) };
  }
  const share = hasGain(type) ? gain * 2 * layout.shelfPower * prototype[0].poles : undefined;
  const biquads = sections.map(({ damping }, i) => {
    const shelfQ = (band.shelfQ * Math.SQRT2) / prototype[i].damping;
    return { code, frequency, gain: share, Q: isBand(type) ? Q : hasGain(type) ? shelfQ : 1 / damping };
  });
  return { biquads, makeUp: 0 };
}
