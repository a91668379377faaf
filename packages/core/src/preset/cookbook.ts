/** The bands that play a biquad of the Audio EQ Cookbook. */
import { checkNumber, checkRange } from "../check.js";
import { hasGain } from "../design/index.js";
import type { FilterLine } from "./filter-line.js";
import { PRESET_RATE, type Preset, type Warn } from "./preset.js";

const DEFAULT_Q: Partial<Record<FilterLine["type"], number>> = {
  lowpass: Math.SQRT1_2,
  highpass: Math.SQRT1_2,
  bandpass: Math.SQRT1_2,
  notch: 30,
};
const DEFAULT_SLOPE = 0.9;
/** A Butterworth band's resonance is clamped to this. */
const LEAST_RESONANCE = 0.5;

/** So that a Q which was written from ours reads back as it was. */
const rounded = (value: number) => Number(value.toPrecision(8));

function needed(name: string, value: number | undefined): number {
  if (value === undefined) throw new RangeError(`it has no ${name}`);
  return value;
}

/** The Cookbook's bandwidth allows for the bilinear transform, and so depends on the rate. */
function qOfBandwidth(octaves: number, hz: number): number {
  const angle = (2 * Math.PI * hz) / PRESET_RATE;
  return (
    1 /
    (2 *
      Math.sinh((Math.LN2 / 2) * checkRange("BW Oct", octaves, 1e-4, 20) * (angle < 3 ? angle / Math.sin(angle) : 1)))
  );
}

function shelf(
  { type, cornered, slope }: FilterLine,
  frequency: number,
  gain: number,
  Q: number | undefined,
  warn: Warn,
): Preset["bands"] {
  if (Q !== undefined && slope === undefined) {
    if (cornered)
      warn(
        "a preset has an LS or HS with a Q. Its Fc is read as the shelf's midpoint, as headphone presets mean it; Equalizer APO itself would take it as a corner.",
      );
    return [{ type, frequency, gain, shelfQ: checkRange("Q", Q, 0.001, 1000) }];
  }
  // As in APO, a slope of 0 stands for the default.
  const S = slope ? slope / 12 : DEFAULT_SLOPE;
  const dampingSquared = 2 * Math.cosh((gain * Math.LN10) / 40) * (1 / S - 1) + 2;
  if (slope)
    checkNumber(
      "the slope",
      slope,
      "0 or more, and not too steep for its gain",
      () => slope > 0 && dampingSquared > 1e-6 && dampingSquared < 1e6,
    );
  const shift = cornered && slope ? 10 ** (Math.abs(gain) / (80 * S)) : 1;
  const midpoint = checkRange(
    "the shelf's midpoint",
    type === "lowshelf" ? frequency * shift : frequency / shift,
    0.1,
    1e6,
  );
  return [{ type, frequency: midpoint, gain, shelfQ: rounded(1 / Math.sqrt(dampingSquared)) }];
}

/** Throws the cause alone. */
export function bandsOf(line: FilterLine, warn: Warn): Preset["bands"] {
  const { type } = line;
  // Editors write an unused slot as a flat band with zeros for its numbers.
  if (hasGain(type) && line.gain === 0 && (line.frequency === 0 || line.Q === 0)) return [];
  const frequency = checkRange("Fc", needed("Fc", line.frequency), 0.1, 1e6);
  const gain = hasGain(type) ? checkRange("Gain", needed("Gain", line.gain), -120, 120) : 0;
  if (line.firstOrder) return [{ type, frequency, rolloff: -6 }];
  // As in APO, a Q of 0 stands for the default, in a type that has one.
  const written = line.Q === 0 && (type in DEFAULT_Q || type.endsWith("shelf")) ? undefined : line.Q;
  // APO ignores a shelf's BW Oct.
  if (type.endsWith("shelf")) return shelf(line, frequency, gain, written, warn);

  const given = line.octaves === undefined ? written : rounded(qOfBandwidth(line.octaves, frequency));
  const Q = checkRange("Q", needed("Q or BW Oct", given ?? DEFAULT_Q[type]), 0.001, 7000);
  if (type === "peaking") return [{ type, frequency, gain, Q }];
  if (type === "bandpass" || type === "notch") return [{ type, frequency, Q }];
  const resonance = rounded(Q * Math.SQRT2);
  if (resonance >= LEAST_RESONANCE) return [{ type, frequency, Q: resonance }];
  if (type === "allpass") return [{ type, frequency, Q, family: "biquad" }];
  // A cut's zeros take the place of the flat filter's poles, and its poles are the gentler ones that are wanted.
  return [
    { type, frequency, Q: 1 },
    { type: "peaking", frequency, gain: 20 * Math.log10(resonance), Q: Math.sqrt(Q / Math.SQRT2) },
  ];
}
