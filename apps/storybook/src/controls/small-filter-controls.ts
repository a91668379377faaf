/** The controls of the biquad, the one-pole and the combs, on their own pages and in the rack. */
import type { Control } from "./controls.js";
import { amount, frequency, gain, resonance, type } from "./filter-controls.js";

export const BIQUAD_CONTROLS: Control[] = [
  type(),
  frequency(),
  resonance({
    help: "For a lowpass or highpass, the resonance in dB. For other types, a higher Q is a narrower band",
    applies: (values) => !String(values.type).endsWith("shelf"),
    min: 0.1,
    max: 20,
    value: 6,
  }),
  gain(),
];

export const ONE_POLE_CONTROLS: Control[] = [type({ options: ["lowpass", "highpass"] }), frequency({ value: 880 })];

export const COMB_CONTROLS: Control[] = [
  {
    name: "delayTime",
    label: "Delay",
    help: "Sets the pitch: 0.004 s rings at 250 Hz",
    min: 0.0002,
    max: 1,
    unit: "s",
    value: 0.004,
  },
  amount({
    name: "resonance",
    label: "Resonance",
    help: "How much of the output is fed back",
    min: -0.99,
    max: 0.99,
    value: 0.8,
  }),
];

export const LOWPASS_COMB_CONTROLS: Control[] = [
  ...COMB_CONTROLS,
  frequency({ name: "dampening", label: "Dampening", help: "The cutoff of a lowpass on the input", value: 3000 }),
  frequency({
    name: "loopDampening",
    label: "Loop dampening",
    help: "The cutoff of a lowpass in the feedback loop. At 24 kHz it is off",
    min: 100,
    max: 24000,
    value: 6000,
  }),
];
