/** The controls of the nodes for the mix, which their pages and the rack share. */
import type { Control, Slider } from "./controls.js";
import { amount, family, frequency, level, resonance, rolloff } from "./filter-controls.js";

const time = (own: Omit<Slider, "unit">): Slider => ({ ...own, unit: "s" });

export const DJ_CONTROLS: Control[] = [
  amount({
    name: "position",
    label: "Position",
    help: "A lowpass below 0, and a highpass above",
    min: -1,
    value: -0.4,
  }),
  resonance({ help: "The resonance, where 1 is flat", applies: undefined, max: 12, value: 2 }),
  frequency({ name: "lowest", label: "Lowest", help: "The cutoff at -1", max: 1000, value: 60 }),
  frequency({ name: "highest", label: "Highest", help: "The cutoff at 1", min: 1000, value: 12000 }),
  family(),
  rolloff({ min: -96 }),
];

export const LIMITER_CONTROLS: Control[] = [
  level({
    name: "ceiling",
    label: "Ceiling",
    help: "No sample exceeds it",
    min: -24,
    max: 0,
    floor: undefined,
    value: -6,
  }),
  level({
    name: "gain",
    label: "Gain",
    help: "It is applied before limiting",
    min: -12,
    max: 24,
    floor: undefined,
    value: 12,
  }),
  time({ name: "attack", label: "Attack", help: "How far it looks ahead", min: 0.001, max: 0.1, value: 0.005 }),
  time({ name: "release", label: "Release", help: "How slowly the level comes back", min: 0.005, max: 2, value: 0.1 }),
  {
    name: "truePeak",
    label: "True peak",
    help: "Holds the peaks between samples too",
    options: [false, true],
    value: true,
  },
];

export const FOLLOWER_TIMES: Control[] = [
  time({ name: "attack", label: "Attack", help: "How slowly the level rises", min: 0.001, max: 0.5, value: 0.005 }),
  time({ name: "release", label: "Release", help: "How slowly the level falls", min: 0.01, max: 2, value: 0.1 }),
];
