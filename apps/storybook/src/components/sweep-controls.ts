/** The controls that AutoFilter, Phaser and AutoWah share. */
import type { Choice } from "../controls/controls.js";
import { amount, frequency } from "../controls/filter-controls.js";

export const lfoControls = (hz: number) => [
  frequency({ label: "Rate", help: "Of the LFO", min: 0.1, max: 20, value: hz }),
  { name: "type", label: "Waveform", options: ["sine", "triangle", "square", "sawtooth"], value: "sine" } as Choice,
];

export const sweepControls = (bottom: number, octaves: number, wet: number) => [
  frequency({ name: "baseFrequency", label: "Bottom", help: "The bottom of the sweep", max: 4000, value: bottom }),
  amount({
    name: "octaves",
    label: "Octaves",
    help: "From the bottom of the sweep to its top",
    max: 7,
    step: 0.1,
    value: octaves,
  }),
  amount({ name: "wet", label: "Wet", help: "0 is the input alone, 1 the effect alone", value: wet }),
];
