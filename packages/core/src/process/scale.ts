import { MAX_AT, MIN_AT, UNIT_AT } from "./kernel/memory.js";

/** Multiplies one lane by e to the power of another, in units of UNIT_AT, and clamps it. */
export function scale(memory: Float64Array, lane: number, exponents: number, frames: number): void {
  const unit = memory[UNIT_AT] / 64;
  const min = memory[MIN_AT];
  const max = memory[MAX_AT];
  for (let i = 0; i < frames; i++) {
    // The 64th power of a Padé form: within 2e-8 over twenty octaves, and several times as fast as Math.exp.
    const x = unit * memory[exponents + i];
    const even = 120 + 12 * x * x;
    const odd = x * (60 + x * x);
    let power = (even + odd) / (even - odd);
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    power *= power;
    const scaled = memory[lane + i] * power * power;
    memory[lane + i] = scaled < min ? min : scaled > max ? max : scaled;
  }
}
