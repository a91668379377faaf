// Takes the place of words.ts in the build that becomes JavaScript.
import { Vector } from "./vector";

export type Words = i32;

export function word(value: u32): Words {
  return value;
}
export function plus(a: Words, b: Words): Words {
  return a + b;
}
export function minus(a: Words, b: Words): Words {
  return a - b;
}
export function times(a: Words, b: Words): Words {
  return a * b;
}
export function xor(a: Words, b: Words): Words {
  return a ^ b;
}
export function shiftLeft(a: Words, bits: i32): Words {
  return a << bits;
}
export function shiftRight(a: Words, bits: i32): Words {
  return a >>> bits;
}
export function differ(a: Words, b: Words): bool {
  return a != b;
}
export function toWords(a: Vector): Words {
  return <i32>min<f64>(max<f64>(a, i32.MIN_VALUE), i32.MAX_VALUE);
}
export function toVector(a: Words): Vector {
  return <f32>a;
}
export function bitsOf(a: Vector): Words {
  return reinterpret<i32>(a);
}
export function fromBits(a: Words): Vector {
  return reinterpret<f32>(a);
}
export function gather(addresses: Words): Words {
  return load<i32>(addresses);
}
export function interpolate(addresses: Words, fraction: Vector): Vector {
  const before = load<f32>(addresses);
  return before + fraction * (load<f32>(addresses, 4) - before);
}
export function weigh(addresses: Words, first: Vector, second: Vector, third: Vector, fourth: Vector): Vector {
  return (
    first * load<f32>(addresses) +
    second * load<f32>(addresses, 4) +
    third * load<f32>(addresses, 8) +
    fourth * load<f32>(addresses, 12)
  );
}
