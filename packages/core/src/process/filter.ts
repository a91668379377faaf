import { checkFiniteList, refuse } from "../check.js";
import { CHUNK } from "../constants.js";
import { checkDesign, type Design } from "../design/design.js";
import type { FixedDsp } from "../generated/exports.js";
import { FIXED_CODE } from "../generated/fixed-kernel.js";
import { Kernels } from "./arena.js";
import { createAudio, readAudio, writeAudio } from "./audio.js";
import { createBlock } from "./block.js";

const KERNELS = /* @__PURE__ */ new Kernels<FixedDsp>(FIXED_CODE, Float64Array);

/** Filters `signal` in place, as if `before` had been the input until then. */
function run({ sections, frequency, sampleRate }: Design, signal: Float64Array, before: number): Float64Array {
  const rows = sections.flatMap((s) => [s.radius, s.damping, s.high, s.band, s.low]);
  return KERNELS.build((arena) => {
    const { kernel } = arena;
    const audio = createAudio(arena, 1);
    const numbers = arena.make((dsp) => dsp.createNumbers(rows.length));
    rows.forEach((value, i) => kernel.dsp.setNumber(numbers, i, value));
    const unit = arena.make((dsp) => dsp.createFixedFilter(numbers, frequency, sampleRate, before));
    for (const block = createBlock(); block.at < signal.length; block.at += CHUNK) {
      block.frames = Math.min(CHUNK, signal.length - block.at);
      readAudio(kernel, audio, signal, signal, block);
      kernel.dsp.processFixedFilter(unit, audio, block.frames);
      writeAudio(kernel, audio, signal, signal, block);
    }
    arena.free();
    return signal;
  });
}

function like(samples: ArrayLike<number>, result: Float64Array): Float32Array | Float64Array {
  return samples instanceof Float32Array ? new Float32Array(result) : result;
}

/**
 * Filters a whole signal, like scipy's `sosfilt`, into a new array: a Float32Array for a Float32Array, else a
 * Float64Array. The arithmetic is float64 either way.
 *
 * @example
 * ```ts
 * import { design, filter } from "buttertone/core";
 *
 * const smooth = filter(design({ frequency: 5, sampleRate: 100 }), [0, 1, 0, 2, 1, 3, 2, 4]);
 * console.log(smooth);
 * ```
 */
export function filter(design: Design, samples: Float32Array): Float32Array<ArrayBuffer>;
export function filter(design: Design, samples: ArrayLike<number>): Float64Array<ArrayBuffer>;
export function filter(design: Design, samples: ArrayLike<number>): Float32Array | Float64Array {
  checkDesign(design);
  checkFiniteList("samples", samples);
  return like(samples, run(design, Float64Array.from(samples), 0));
}

/**
 * Filters forwards and then backwards. That cancels the phase shift, and doubles the boost or cut in dB. The ends are
 * padded as in scipy's `sosfiltfilt`, so the signal must be longer than 3 × (poles + 1) samples.
 */
export function filtfilt(design: Design, samples: Float32Array): Float32Array<ArrayBuffer>;
export function filtfilt(design: Design, samples: ArrayLike<number>): Float64Array<ArrayBuffer>;
export function filtfilt(design: Design, samples: ArrayLike<number>): Float32Array | Float64Array {
  checkDesign(design);
  checkFiniteList("samples", samples);
  const { length } = samples;
  const padding = 3 * design.sections.reduce((taps, { poles }) => taps + poles, 1);
  if (length <= padding) refuse("samples.length", length, `above the padding of this design (${padding})`);

  const signal = new Float64Array(length + 2 * padding);
  signal.set(samples, padding);
  for (let i = 1; i <= padding; i++) {
    signal[padding - i] = 2 * samples[0] - samples[i];
    signal[padding + length - 1 + i] = 2 * samples[length - 1] - samples[length - 1 - i];
  }
  for (let pass = 0; pass < 2; pass++) run(design, signal, signal[0]).reverse();
  return like(samples, signal.slice(padding, padding + length));
}
