import { splat, Vector } from "../platform/vector";
import { shiftRight, times, toVector, toWords, word, Words, xor } from "../platform/words";

/** Half the range of a word. */
const HALF: f64 = 2147483648;

/** From -1 to 1. It is the same for equal keys, and unrelated otherwise. This is MurmurHash3's finaliser. */
export function randomAt(keys: Words): Vector {
  let bits = times(xor(keys, shiftRight(keys, 16)), word(0x85ebca6b));
  bits = times(xor(bits, shiftRight(bits, 13)), word(0xc2b2ae35));
  return toVector(xor(bits, shiftRight(bits, 16))) * splat(1 / HALF);
}

/** Spreads random numbers from -1 to 1 over all the keys, so that each starts a sequence of its own. */
export function keysOf(seeds: Vector): Words {
  return toWords(seeds * splat(HALF));
}
