import { Audio } from "../../audio";
import { ControlSignal } from "../../control-signal";
import { allocate } from "../../platform/heap";
import { List } from "../../platform/list";
import { greater, lesser, magnitude, splat, Vector } from "../../platform/vector";
import {
  differ,
  gather,
  interpolate,
  orElse,
  plus,
  shiftLeft,
  shiftRight,
  times,
  toVector,
  toWords,
  word,
  Words,
} from "../../platform/words";

/** A phase counts this many to a cycle, and so wraps by itself. */
export const CYCLE = 4294967296.0;

/** Makes room for one cycle of `size` float32s and its first again. The size, a power of two up to 65536, is kept before them. */
export function createTable(size: i32): usize {
  const table = allocate(4 * (size + 2)) + 4;
  store<i32>(table - 4, size);
  return table;
}

export class Wave {
  /** @param address - Of a list that has, by the number of partials that fit below Nyquist, the fullest table that may be played. */
  constructor(
    readonly address: usize,
    readonly gain: f64,
  ) {}

  /** @param steps - Cycles a frame. */
  @inline tablesFor(steps: Vector): Words {
    const tables = changetype<List<usize>>(this.address);
    const fit = toWords(lesser(splat(tables.length - 1), splat(0.5) / magnitude(steps)));
    return gather(plus(word(<u32>tables.items), shiftLeft(fit, 2)));
  }
}

/** How a wave is brought in or taken away over a block. */
enum Fade {
  Out = -1,
  None,
  In,
}

/** Reads a wave at a phase of its own in each lane. */
@unmanaged
export class Phasor {
  phase: Words;
  /** The tables that it read last, or 0. */
  private tables: Words;

  /**
   * Adds a block to `out`.
   *
   * @param steps - The pitch, in cycles a frame.
   * @param shifts - Cycles that are added to the phase, up to a half either way.
   * @param modulated - Whether the pitch swings so fast that each frame needs its own tables.
   */
  add(wave: Wave, steps: ControlSignal, shifts: ControlSignal, modulated: bool, out: Audio, frames: i32): void {
    let fastest = magnitude(steps.read(0));
    for (let frame = 1; steps.moves && !modulated && frame < frames; frame++)
      fastest = greater(fastest, magnitude(steps.read(frame)));
    const tables = wave.tablesFor(fastest);
    const last = orElse(this.tables, tables);
    // As the pitch bends, partials come and go. They do so over a block, and not with a click.
    const changes = !modulated && differ(last, tables);
    if (changes) {
      const phase = this.phase;
      this.tables = last;
      this.read(wave, steps, shifts, false, Fade.Out, out, frames);
      this.phase = phase;
    }
    this.tables = tables;
    this.read(wave, steps, shifts, modulated, changes ? Fade.In : Fade.None, out, frames);
  }

  private read(
    wave: Wave,
    steps: ControlSignal,
    shifts: ControlSignal,
    modulated: bool,
    fade: Fade,
    out: Audio,
    frames: i32,
  ): void {
    const bends = steps.moves;
    const gainStep = splat((wave.gain * fade) / frames);
    let gain = splat(fade == Fade.In ? 0 : wave.gain);
    const swings = shifts.moves;
    let shift = toWords(shifts.read(0) * splat(CYCLE));
    let phase = this.phase;
    let increment = toWords(steps.read(0) * splat(CYCLE));
    let tables = this.tables;
    let sizes = gather(plus(tables, word(-4)));
    for (let frame = 0; frame < frames; frame++) {
      if (bends) increment = toWords(steps.read(frame) * splat(CYCLE));
      if (modulated) {
        tables = wave.tablesFor(steps.read(frame));
        sizes = gather(plus(tables, word(-4)));
      }
      if (swings) shift = toWords(shifts.read(frame) * splat(CYCLE));
      const position = plus(phase, shift);
      // The index is the upper word of position × size, and the fraction is the lower.
      const index = shiftRight(times(shiftRight(position, 16), sizes), 16);
      const fraction = toVector(shiftRight(times(position, sizes), 8)) * splat(256 / CYCLE);
      out[frame] = out[frame] + gain * interpolate(plus(tables, shiftLeft(index, 2)), fraction);
      phase = plus(phase, increment);
      gain += gainStep;
    }
    this.phase = phase;
  }
}
