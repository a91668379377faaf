/**
 * A saturating feedback loop around two state-variable sections, solved with no unit delay: the sections
 * answer an input u at once with gain × u + stored, which leaves one equation, v = target - loop × saturate(v).
 */
import { CLIPPER, DAMPING, FEEDBACK, INPUT, KNEE, MIX, OUTPUT, RADIUS } from "../design/rows.js";
import { AUDIO_AT, LANE, SHAPE_AT, STATE_AT, WARPED_AT } from "./kernel/memory.js";

/** No setting of the controls, however it moves, takes the output past this. */
const RAIL = 2.5;
/** Newton's method stops at a step this small. The error that is left is about its square. */
const CONVERGED = 1e-3;
const MAX_STEPS = 8;

/** Runs the audio in the kernel's memory. The other arguments are as in `Loops`. */
export function runCircuit(
  memory: Float64Array,
  from: number,
  to: number,
  shift: number,
  cutoffMoves: number,
  shapeMoves: number,
): void {
  const clipper = memory[SHAPE_AT + CLIPPER * LANE];
  const knee = memory[SHAPE_AT + KNEE * LANE];
  for (let frame = from; frame < to; frame++) {
    const row = SHAPE_AT + frame * shapeMoves;
    const g1 = memory[WARPED_AT + frame * cutoffMoves] * memory[SHAPE_AT + RADIUS * LANE];
    const g2 = memory[WARPED_AT + frame * cutoffMoves] * memory[SHAPE_AT + (2 + RADIUS) * LANE];
    const scale1 = 1 / (1 + g1 * (g1 + memory[SHAPE_AT + DAMPING * LANE]));
    const scale2 = 1 / (1 + g2 * (g2 + memory[SHAPE_AT + (2 + DAMPING) * LANE]));
    const gain1 = g1 * scale1;
    const gain2 = g2 * scale2;
    const feedback = memory[row + FEEDBACK * LANE];
    const loop = feedback * (clipper ? -gain1 : g1 * gain1 * g2 * gain2);
    const linear = 1 / (1 + loop);
    const input = memory[row + INPUT * LANE];
    const output = memory[row + OUTPUT * LANE];
    const mix0 = output * memory[row + MIX * LANE];
    const mix1 = output * memory[row + (MIX + 1) * LANE];
    const mix2 = output * memory[row + (MIX + 2) * LANE];
    const mix3 = output * memory[row + (MIX + 3) * LANE];
    const mix4 = output * memory[row + (MIX + 4) * LANE];

    // The channels take turns, so that one runs while the other waits for its square root.
    for (let at = frame << (shift + 1); at < (frame + 1) << (shift + 1); at++) {
      const state = STATE_AT + (at & 1);
      const band1 = memory[state];
      const low1 = memory[state + 2];
      const band2 = memory[state + 4];
      const low2 = memory[state + 6];
      // Each bandpass, if its section's input were 0.
      const stored1 = scale1 * band1 - gain1 * low1;
      const stored2 = scale2 * band2 - gain2 * low2;
      let u = input * memory[AUDIO_AT + at];
      let target: number;
      if (clipper) {
        u += knee * u * u * u;
        u /= Math.sqrt(1 + u * u);
        target = (stored1 + gain1 * u) / clipper;
      } else {
        target = u - feedback * (low2 + g2 * stored2 + g2 * gain2 * (low1 + g1 * stored1));
      }

      // The first guess is the linear circuit's, and one step is mostly enough.
      let v = target * linear;
      let saturated: number;
      let step: number;
      let steps = MAX_STEPS;
      do {
        const bent = knee * v * v;
        const p = v + v * bent;
        const slope = 1 + 3 * bent;
        const q = 1 + p * p;
        // saturate = p / √q, and its derivative is slope / (q √q): one division gives the tangent's value at the next guess.
        saturated = (p * q + slope * (target - v)) / (q * Math.sqrt(q) + loop * slope);
        step = target - loop * saturated - v;
        v += step;
      } while (Math.abs(step) > CONVERGED && --steps);
      u = clipper ? u + feedback * clipper * saturated : saturated;

      const bandpass1 = stored1 + gain1 * u;
      const lowpass1 = low1 + g1 * bandpass1;
      const bandpass2 = stored2 + gain2 * lowpass1;
      const lowpass2 = low2 + g2 * bandpass2;
      memory[state] = bandpass1 + bandpass1 - band1;
      memory[state + 2] = lowpass1 + lowpass1 - low1;
      memory[state + 4] = bandpass2 + bandpass2 - band2;
      memory[state + 6] = lowpass2 + lowpass2 - low2;
      const sum = mix0 * u + mix1 * bandpass1 + mix2 * lowpass1 + mix3 * bandpass2 + mix4 * lowpass2;
      memory[AUDIO_AT + at] = sum < RAIL ? (sum > -RAIL ? sum : -RAIL) : RAIL;
    }
  }
}
