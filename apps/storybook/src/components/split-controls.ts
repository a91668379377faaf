import type { Control } from "../controls/controls.js";
import { channels, frequency, resonance, smoothing } from "../controls/filter-controls.js";

/** The options that every kind of crossover has. */
export const SPLIT_CONTROLS: Control[] = [
  { name: "rolloff", label: "Rolloff", options: [-12, -24, -48, -96], unit: "dB/oct", value: -24 },
  resonance({ help: "Resonance at the splits; the bands sum flat only at 1", max: 4, minor: true }),
  smoothing(),
  channels(),
];

export const THREE_BAND_CONTROLS: Control[] = [
  frequency({ name: "lowFrequency", label: "Low split", help: "Between low and mid", value: 400 }),
  frequency({ name: "highFrequency", label: "High split", help: "Between mid and high", value: 2500 }),
  {
    name: "family",
    label: "Family",
    help: "Linkwitz-Riley bands sum flat. Biquad bands at a rolloff of -12 are Tone's",
    options: ["linkwitz-riley", "biquad"],
    value: "linkwitz-riley",
    minor: true,
  },
  ...SPLIT_CONTROLS,
];
