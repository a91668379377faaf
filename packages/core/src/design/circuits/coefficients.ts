/** Circuit + ResponseControls -> the circuit's row. Like ../coefficients.ts, this may run for every sample, and does not allocate. */
import type { Blueprint, ResponseControls } from "../blueprint.js";
import { OSCILLATING_Q } from "../../constants.js";
import { bandShare, lowShare } from "../morph.js";
import { DECAY, FEEDBACK, INPUT, MIX, OUTPUT, READOUT } from "../rows.js";

/** Much past this, the loop of a Sallen-Key would have more than one solution. */
const HIGHEST_Q = 100;
/** The level at which a circuit saturates with no drive. */
const HEADROOM = 2.5;
/** Drive leaves a sine of 0.5 at its level: this is that sine's square, as the saturation compresses it. */
const REFERENCE = 0.62 * (0.5 / HEADROOM) * (0.5 / HEADROOM);

export function computeCircuitRow(blueprint: Blueprint, controls: ResponseControls, row: Float64Array): void {
  const { circuit } = blueprint;
  if (!circuit) return;
  const morphs = blueprint.morphs && controls.morph > 0;
  // In the logarithm of Q, the peak grows by 1.5 to 2 dB for each unit from 4 to 15.
  const rising = Math.log(Math.min(Math.max(controls.Q, 1), HIGHEST_Q)) / Math.log(OSCILLATING_Q);
  const resonance = rising > 1 ? (1 + rising) / 2 : rising;
  const feedback = circuit.critical * resonance;
  const drive = Math.exp(controls.drive * (Math.LN10 / 20));

  let level = 1;
  let late = 1;
  if (circuit.holdsBass || morphs) {
    // A highpass has no bass to hold.
    const held = morphs ? (blueprint.mirrored ? controls.morph : 1 - controls.morph) : 1;
    level = 1 + feedback * held * held;
    late = Math.exp(circuit.lateMakeUp * Math.log(level));
  } else if (circuit.holdsCentre) {
    // The peak would be held by a gain of 0 at the brink, so the hold lets go a little before.
    level = Math.sqrt((1 - resonance) * (1 - resonance) + 0.004);
    late = 0.5;
  }
  for (let i = 0; i < FEEDBACK; i++) row[i] = circuit.fixed[i];
  row[FEEDBACK] = feedback;
  row[INPUT] = (drive * level) / (late * HEADROOM);
  row[OUTPUT] = (late * HEADROOM * Math.sqrt((1 + REFERENCE * drive * drive) / (1 + REFERENCE))) / drive;
  // The damping of the ring, roughly. It stops short of 0 at the brink, where the saturation takes over.
  const damping = Math.sqrt(Math.max(1 - resonance, 0) ** 2 + 0.0004);
  row[READOUT] = (row[OUTPUT] / late) * (circuit.hidesRing ? damping : 1);
  row[DECAY] = damping / 2;
  for (let i = 0; i < circuit.mix.length; i++) row[MIX + i] = circuit.mix[i] + feedback * circuit.mixSlope[i];
  if (morphs) mixMorphedLadder(circuit.order, blueprint.mirrored, controls, row);
}

/**
 * The ladder's poles are (1 + s)² twice. Over one of those, a numerator is high + (band s + low) / (1 + s)², and the
 * product of two such is a mix of the loop's input with each section's bandpass and lowpass.
 */
function mixMorphedLadder(order: number, mirrored: boolean, controls: ResponseControls, row: Float64Array): void {
  const low = lowShare(mirrored ? 1 - controls.morph : controls.morph);
  const high = lowShare(mirrored ? controls.morph : 1 - controls.morph);
  const band2 = bandShare(low, high, order > 1 ? 2 : 1) - 2 * high;
  const low2 = low - high;
  // Up to two poles, the first section is only cancelled.
  const high1 = order > 2 ? high : 1;
  const band1 = order > 2 ? bandShare(low, high, order > 3 ? 2 : 1) - 2 * high : 0;
  const low1 = order > 2 ? low2 : 0;
  row[MIX] = high1 * high;
  row[MIX + 1] = high1 * band2 + high * band1;
  row[MIX + 2] = high1 * low2 + high * low1 + band1 * band2;
  row[MIX + 3] = band1 * low2 + band2 * low1 - 2 * band1 * band2;
  row[MIX + 4] = low1 * low2 - band1 * band2;
}
