import type { Circuit } from "./circuit.js";

/**
 * The Sallen-Key: two poles, 1 / (s² + (2 - k) s + 1). Its input saturates hard, and its resonance
 * runs through a clipper that gives way long before the input does, which makes it scream.
 */
export const sallenKey: Circuit = {
  types: ["lowpass", "highpass"],
  critical: 2,
  cleanRate: (type) => (type === "lowpass" ? 96000 : 176400),
  knee: 0.5,
  clipper: 0.3,
  lateMakeUp: () => 0,
  poles: (feedback) => [[1, 2 - feedback, 1]],
  zeros: (type) => [type === "lowpass" ? [0, 0, 1] : [1, 0, 0]],
};
