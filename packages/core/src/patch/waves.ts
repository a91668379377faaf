import { digest } from "./digest.js";
import type { Wave } from "./program.js";
import { buildWavetable, PARTIAL_LEVELS } from "./wavetable.js";

/** Those of a wave such as "sawtooth". They reach 20 kHz from the lowest audible pitch. */
const BASIC_PARTIALS = 1024;
const MOST_CACHED = 16;
/** A table takes milliseconds to build, and a patch uses few. */
const cache = /* @__PURE__ */ new Map<string, Wave>();

/** The levels of the first partials of one of Web Audio's four waves. */
export function partialsOf(type: string, count = BASIC_PARTIALS): number[] {
  return Array.from({ length: count }, (_, i) => PARTIAL_LEVELS[type](i + 1));
}

/**
 * @param shape - One of Web Audio's four waves, or the levels of some partials.
 * @param normalised - Whether it peaks at 1, as a PeriodicWave does.
 */
export function waveOf(shape: string | number[], normalised = true): Wave {
  const key = digest([shape, normalised]);
  const wave = cache.get(key) ?? {
    key,
    tables: buildWavetable(typeof shape === "string" ? partialsOf(shape) : shape, normalised),
  };
  cache.delete(key);
  cache.set(key, wave);
  if (cache.size > MOST_CACHED) cache.delete([...cache.keys()][0]);
  return wave;
}
