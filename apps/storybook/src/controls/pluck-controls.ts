import type { Control } from "./controls.js";
import { amount, frequency } from "./filter-controls.js";

/** The controls of a PluckSynth, on its own page and in the rack. */
export const PLUCK_CONTROLS: Control[] = [
  amount({
    name: "resonance",
    label: "Resonance",
    help: "How long the string rings",
    min: 0.7,
    step: 0.001,
    value: 0.99,
  }),
  frequency({ name: "dampening", label: "Dampening", help: "The cutoff of the string's sound", min: 100, value: 4000 }),
  frequency({
    name: "loopDampening",
    label: "Loop dampening",
    help: "The cutoff inside the string; at 24 kHz it is off",
    min: 500,
    max: 24000,
    value: 6000,
  }),
  amount({
    name: "attackNoise",
    label: "Pick",
    help: "The length of the burst of noise, in periods",
    min: 0.1,
    max: 10,
    step: 0.1,
    value: 1,
  }),
  amount({
    name: "release",
    label: "Release",
    help: "The time in which the resonance falls to 0",
    min: 0.05,
    max: 8,
    step: 0.05,
    unit: "s",
    value: 4,
  }),
  amount({ name: "volume", label: "Volume", min: -40, max: 6, step: 1, unit: "dB", value: 0 }),
];
