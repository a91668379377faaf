import type { Circuit, Quadratic } from "./circuit.js";

/** (1 + s) to the powers 0, 1 and 2. */
const SUMS: Quadratic[] = [
  [0, 0, 1],
  [0, 1, 1],
  [1, 2, 1],
];
/** The same two factors, with none, one or both of them turned into s. */
const SLOPES: Quadratic[] = [
  [1, 2, 1],
  [1, 1, 0],
  [1, 0, 0],
];

/**
 * The transistor ladder: four buffered one-poles in a feedback loop, 1 / ((1 + s)⁴ + k), with one
 * tanh where the feedback meets the input. Mixing its stages gives the other slopes and types.
 */
export const ladder: Circuit = {
  types: ["lowpass", "highpass", "bandpass", "notch"],
  critical: 4,
  knee: 1 / 6,
  clipper: 0,
  // The fewer stages it passes, the louder the oscillation already is.
  lateMakeUp: (order) => Math.min(order, 4) / 8,

  cleanRate(type, order) {
    if (type === "highpass" || type === "notch") return 88200;
    if (type === "bandpass" || order < 3) return 176400;
    return order === 3 ? 96000 : 88200;
  },

  poles(feedback) {
    const spread = (feedback / 4) ** 0.25;
    return [1 + spread, 1 - spread].map((decay) => [1, 2 * decay, decay ** 2 + spread ** 2]);
  },

  zeros(type, order, feedback) {
    const steep = order > 1;
    if (type === "bandpass") return [steep ? [0, 2, 0] : SUMS[2], [0, 2, 0]];
    // The first factor tends to the damped poles, so both sides of the notch keep their level.
    if (type === "notch") {
      return [
        [1, steep ? feedback : 2 + feedback / 2, 1 + feedback],
        [1, 0, 1],
      ];
    }
    const stages = [Math.min(Math.max(order - 2, 0), 2), Math.min(order, 2)];
    return stages.map((count) => (type === "lowpass" ? SUMS[2 - count] : SLOPES[count]));
  },
};
