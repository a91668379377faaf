import { createAudio, readAudio } from "../src/process/audio.js";
import { ControlFeed } from "../src/process/control-feed.js";
import { FILTER_KERNELS } from "../src/process/filter-kernels.js";
import { CONTROL_NAMES } from "../src/process/limits.js";
import { LiveFilter } from "../src/process/live-filter.js";

export const wasmArena = () => FILTER_KERNELS.build((arena) => arena);

/**
 * A LiveFilter whose filters all share one set of controls. `play` gives it a block, with a number or an
 * array for each control, and returns left and right interleaved.
 */
export function liveFilter(config, sampleRate, arena = wasmArena()) {
  const controls = CONTROL_NAMES.map(() => new ControlFeed(arena));
  const audio = createAudio(arena, 4);
  const filter = new LiveFilter(
    arena,
    config,
    config.filters.map(() => controls),
    sampleRate,
  );
  function play(values, frame, left, right = left, at = 0, frames = left.length) {
    const block = { at, frames, onset: -1, flushes: true };
    CONTROL_NAMES.forEach((name, i) => {
      const value = values[name] ?? 0;
      controls[i].feed(value.length ? value : Float64Array.of(value), at, frames);
    });
    const sounds = filter.process(audio, block, frame, readAudio(arena.kernel, audio, left, right, block));
    return Array.from({ length: 2 * frames }, (_, i) => (sounds ? arena.kernel.samples[audio / 8 + i] : 0));
  }
  return { filter, play, arena };
}
