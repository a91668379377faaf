/** The controls that AutoFilter, Phaser and AutoWah share. */
import type { Choice } from "../controls/controls.js";
import { amount, frequency } from "../controls/filter-controls.js";

export const lfoControls = (hz: number) => [
  frequency({ label: "Rate", help: "How many times a second the LFO sweeps", min: 0.1, max: 20, value: hz }),
  { name: "type", label: "Waveform", options: ["sine", "triangle", "square", "sawtooth"], value: "sine" } as Choice,
];

export const sweepControls = (bottom: number, octaves: number, wet: number) => [
  frequency({
    name: "baseFrequency",
    label: "Bottom",
    help: "The lowest frequency of the sweep",
    max: 4000,
    value: bottom,
  }),
  amount({
    name: "octaves",
    label: "Octaves",
    help: "How far the sweep rises above its lowest frequency",
    max: 7,
    step: 0.1,
    value: octaves,
  }),
  amount({ name: "wet", label: "Wet/dry", help: "0 is only the original sound, and 1 is only the effect", value: wet }),
];
