// Reads the tables that patch/wavetable.ts builds.
import { allocate } from "../../platform/heap";
import { List } from "../../platform/list";
import { lesser, rounded, splat, Vector } from "../../platform/vector";
import { gather, plus, shiftLeft, shiftRight, times, toVector, toWords, word, Words } from "../../platform/words";

/** A phase counts this many to a cycle, and so wraps by itself. */
export const CYCLE = 4294967296.0;

/** Makes room for a wave's block of tables. */
export function createWave(bytes: i32): usize {
  return allocate(bytes);
}

/** Takes the whole cycles away, which leaves up to a half either way. */
export function wrapped(cycles: Vector): Vector {
  return cycles - rounded(cycles);
}

/** @param cycles - Up to a half either way. */
export function phaseOf(cycles: Vector): Words {
  return toWords(cycles * splat(CYCLE));
}

/** Where the first cycle starts in the fullest table that has nothing above Nyquist at a speed, in cycles a frame. */
export function tablesFor(wave: usize, speed: Vector): Words {
  const index = changetype<List<u32>>(wave);
  const fit = toWords(lesser(splat(index.length - 1), splat(0.5) / speed));
  return plus(word(<u32>wave), gather(plus(word(<u32>index.items), shiftLeft(fit, 2))));
}

export function sizesOf(tables: Words): Words {
  return gather(plus(tables, word(-8)));
}

/** The bytes of the whole samples before a phase. Those are the upper word of phase × size, and the fraction is the lower. */
export function offsetAt(phase: Words, sizes: Words): Words {
  return shiftLeft(shiftRight(times(shiftRight(phase, 16), sizes), 16), 2);
}

export function fractionAt(phase: Words, sizes: Words): Vector {
  return toVector(shiftRight(times(phase, sizes), 8)) * splat(256 / CYCLE);
}
