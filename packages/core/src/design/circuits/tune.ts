/** Circuit + Q + drive -> the circuit's row. Like ../tune.ts, it may run every sample, and does not allocate. */
import { FEEDBACK, INPUT, MIX, OUTPUT } from "../rows.js";
import type { Tuning } from "../tune.js";

/** The part of a circuit that stays put while it runs, as plain data. */
export interface CircuitLayout {
  name: string;
  order: number;
  critical: number;
  /** The fields of the row that come before FEEDBACK. */
  fixed: number[];
  /** The MIX fields with no feedback, and what each unit of feedback adds to them. */
  mix: number[];
  mixSlope: number[];
  /** The part of the response that feedback would move, and whose level is held. */
  holds: "bass" | "centre" | "nothing";
  lateMakeUp: number;
}

export const OSCILLATING_Q = 20;
/** Much past this, the loop of a Sallen-Key would have more than one solution. */
const HIGHEST_Q = 100;
/** The level at which a circuit saturates with no drive. */
const HEADROOM = 2.5;
/** Drive leaves a sine of 0.5 at its level: this is that sine's square, as the saturation compresses it. */
const REFERENCE = 0.62 * (0.5 / HEADROOM) ** 2;

export function tuneCircuit(circuit: CircuitLayout, tuning: Tuning, row: Float64Array): void {
  // In the logarithm of Q, the peak grows by 1.5 to 2 dB for each unit from 4 to 15.
  const rising = Math.log(Math.min(Math.max(tuning.Q, 1), HIGHEST_Q)) / Math.log(OSCILLATING_Q);
  const resonance = rising > 1 ? (1 + rising) / 2 : rising;
  const feedback = circuit.critical * resonance;
  const drive = Math.exp(tuning.drive * (Math.LN10 / 20));

  let level = 1;
  let late = 1;
  if (circuit.holds === "bass") {
    level = 1 + feedback;
    late = Math.exp(circuit.lateMakeUp * Math.log(level));
  } else if (circuit.holds === "centre") {
    // The peak would be held by a gain of 0 at the brink, so the hold lets go a little before.
    level = Math.sqrt((1 - resonance) * (1 - resonance) + 0.004);
    late = 0.5;
  }
  for (let i = 0; i < FEEDBACK; i++) row[i] = circuit.fixed[i];
  row[FEEDBACK] = feedback;
  row[INPUT] = (drive * level) / (late * HEADROOM);
  row[OUTPUT] = (late * HEADROOM * Math.sqrt((1 + REFERENCE * drive * drive) / (1 + REFERENCE))) / drive;
  for (let i = 0; i < circuit.mix.length; i++) row[MIX + i] = circuit.mix[i] + feedback * circuit.mixSlope[i];
}
