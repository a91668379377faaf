// Logarithms and exponentials of a vector of voices.
import { Maths } from "../maths";
import { splat, Vector } from "../platform/vector";
import { bitsOf, fromBits, plus, shiftRight, times, toVector, word } from "../platform/words";

/** A cent as a natural logarithm. */
export const CENT = Math.LN2 / 1200;

/** The bits of the float32s 1 and √½. */
const ONE = 0x3f800000;
const ROOT_HALF = 0x3f3504f3;
const MANTISSA_BITS = 23;
const LARGEST_EXPONENT = 40;

/** The natural logarithm of what is not negative, to float32's precision. That of 0 is -88. */
export function logarithm(x: Vector): Vector {
  // x is a power of two, times a number from √½ to √2.
  const power = plus(shiftRight(plus(bitsOf(x), word(ONE - ROOT_HALF)), MANTISSA_BITS), word(-127));
  const rest = fromBits(plus(bitsOf(x), times(power, word(-1 << MANTISSA_BITS))));
  const z = (rest - splat(1)) / (rest + splat(1));
  const u = z * z;
  return toVector(power) * splat(Math.LN2) + z * (splat(2) + u * (splat(2.0 / 3) + u * (splat(0.4) + u * splat(0.3))));
}

/** e to a power, kept far from overflow and from denormals. */
export function exponential(x: Vector): Vector {
  return Maths.exp(Maths.clamp(x, splat(-LARGEST_EXPONENT), splat(LARGEST_EXPONENT)));
}
