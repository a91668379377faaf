// A vector of 32-bit integers that wrap: an oscillator's phases, and addresses in its tables.
import { Vector } from "./vector";

export type Words = v128;

export function word(value: u32): Words {
  return i32x4.splat(value);
}
export function plus(a: Words, b: Words): Words {
  return i32x4.add(a, b);
}
export function minus(a: Words, b: Words): Words {
  return i32x4.sub(a, b);
}
export function times(a: Words, b: Words): Words {
  return i32x4.mul(a, b);
}
export function xor(a: Words, b: Words): Words {
  return v128.xor(a, b);
}
export function shiftLeft(a: Words, bits: i32): Words {
  return i32x4.shl(a, bits);
}
export function shiftRight(a: Words, bits: i32): Words {
  return i32x4.shr_u(a, bits);
}
export function differ(a: Words, b: Words): bool {
  return v128.any_true(v128.xor(a, b));
}
/** Rounds towards 0, and stops at the ends of a signed word's range. */
export function toWords(a: Vector): Words {
  return i32x4.trunc_sat_f32x4_s(a);
}
export function toVector(a: Words): Vector {
  return f32x4.convert_i32x4_s(a);
}
/** The bits of each float32, and the float32s that have some bits. */
export function bitsOf(a: Vector): Words {
  return a;
}
export function fromBits(a: Words): Vector {
  return a;
}

/** The word at each lane's address. */
export function gather(addresses: Words): Words {
  let words = v128.load32_zero(i32x4.extract_lane(addresses, 0));
  words = v128.load32_lane(i32x4.extract_lane(addresses, 1), words, 1);
  words = v128.load32_lane(i32x4.extract_lane(addresses, 2), words, 2);
  return v128.load32_lane(i32x4.extract_lane(addresses, 3), words, 3);
}

/** Between the sample at each lane's address and the next, which one 64-bit load brings together. */
export function interpolate(addresses: Words, fraction: Vector): Vector {
  const early = v128.load64_lane(
    i32x4.extract_lane(addresses, 1),
    v128.load64_zero(i32x4.extract_lane(addresses, 0)),
    1,
  );
  const late = v128.load64_lane(
    i32x4.extract_lane(addresses, 3),
    v128.load64_zero(i32x4.extract_lane(addresses, 2)),
    1,
  );
  const before = v128.shuffle<f32>(early, late, 0, 2, 4, 6);
  return before + fraction * (v128.shuffle<f32>(early, late, 1, 3, 5, 7) - before);
}

/** The sum of the four samples from each lane's address on, each times its weight. */
export function weigh(addresses: Words, first: Vector, second: Vector, third: Vector, fourth: Vector): Vector {
  const a = v128.load(i32x4.extract_lane(addresses, 0));
  const b = v128.load(i32x4.extract_lane(addresses, 1));
  const c = v128.load(i32x4.extract_lane(addresses, 2));
  const d = v128.load(i32x4.extract_lane(addresses, 3));
  const earlyAB = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const earlyCD = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const lateAB = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const lateCD = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  return (
    first * v128.shuffle<f64>(earlyAB, earlyCD, 0, 2) +
    second * v128.shuffle<f64>(earlyAB, earlyCD, 1, 3) +
    third * v128.shuffle<f64>(lateAB, lateCD, 0, 2) +
    fourth * v128.shuffle<f64>(lateAB, lateCD, 1, 3)
  );
}
