import type { Kernel } from "./kernel.js";
import {
  AUDIO_AT,
  COEFFICIENTS,
  CUTOFF_AT,
  PERIOD_AT,
  SHAPE_AT,
  SHAPE_ROW,
  SLOTS,
  STATE_AT,
  STATE_ROW,
  TABLE_AT,
  TABLE_ROW,
  WARPED_AT,
} from "./memory.js";

/** tan(π f / fs) to the last digit: a [7/8] Padé form up to fs / 4, and its reciprocal above. */
function warpCutoffs(memory: Float64Array, frames: number, step: number): void {
  for (let i = 0; i < frames; i++) {
    const ratio = memory[CUTOFF_AT + i * step] * memory[PERIOD_AT];
    const x = Math.PI * Math.min(ratio, 0.5 - ratio);
    const u = x * x;
    const odd = x * (2027025 + u * (-270270 + u * (6930 + u * -36)));
    const even = 2027025 + u * (-945945 + u * (51975 + u * (-630 + u)));
    memory[WARPED_AT + i] = ratio > 0.25 ? even / odd : odd / even;
  }
}

/** The fallback for where WebAssembly SIMD is missing, forbidden or out of memory. */
export function createTypeScriptKernel(): Kernel {
  const memory = new Float64Array(SLOTS);
  return {
    name: "typescript",
    memory,
    bulk: undefined,

    prepare(sections, frames, cutoffMoves, shapeMoves, plain) {
      const count = cutoffMoves | shapeMoves ? frames : 1;
      warpCutoffs(memory, count, cutoffMoves);
      for (let section = 0; section < sections; section++) {
        for (let i = 0; i < count; i++) {
          const shape = SHAPE_AT + (i * shapeMoves * sections + section) * SHAPE_ROW;
          const table = TABLE_AT + section * COEFFICIENTS * TABLE_ROW + i;
          const g = memory[shape] * memory[WARPED_AT + i];
          const loop = g + memory[shape + 1];
          const scale = 1 / (1 + g * loop);
          const drive = (g + g) * scale;
          memory[table] = drive;
          memory[table + TABLE_ROW] = drive * loop;
          memory[table + 2 * TABLE_ROW] = drive * g;
          if (plain) continue;
          const high = memory[shape + 2];
          const low = memory[shape + 4];
          const mix = memory[shape + 3] + low * g;
          memory[table + 3 * TABLE_ROW] = scale * (high + g * mix);
          memory[table + 4 * TABLE_ROW] = scale * (mix - high * loop);
          memory[table + 5 * TABLE_ROW] = low;
        }
      }
    },

    run(sections, frames, moves, plain) {
      for (let section = 0; section < sections; section++) {
        const half = 0.5 * memory[SHAPE_AT + section * SHAPE_ROW + 4];
        for (let side = 0; side < 2; side++) {
          const state = STATE_AT + section * STATE_ROW + side;
          let band = memory[state];
          let low = memory[state + 2];
          for (let i = 0; i < frames; i++) {
            const table = TABLE_AT + section * COEFFICIENTS * TABLE_ROW + i * moves;
            const audio = AUDIO_AT + 2 * i + side;
            const rest = memory[audio] - low;
            const drive = memory[table];
            const next = low + drive * band + memory[table + 2 * TABLE_ROW] * rest;
            memory[audio] = plain
              ? half * (low + next)
              : memory[table + 3 * TABLE_ROW] * rest +
                (memory[table + 4 * TABLE_ROW] * band + memory[table + 5 * TABLE_ROW] * low);
            low = next;
            band = band - memory[table + TABLE_ROW] * band + drive * rest;
          }
          memory[state] = band;
          memory[state + 2] = low;
        }
      }
    },
  };
}
