// Logarithms and exponentials of a vector of voices.
import { Maths } from "../maths";
import { splat, Vector } from "../platform/vector";
import { bitsOf, fromBits, plus, shiftLeft, shiftRight, times, toVector, word } from "../platform/words";

/** A cent as a natural logarithm. */
export const CENT = Math.LN2 / 1200;

/** The bits of the float32s 1 and √½. */
const ONE = 0x3f800000;
const ROOT_HALF = 0x3f3504f3;
const MANTISSA_BITS = 23;
/** A float32 of this size has no fraction, so a sum with it holds the nearest whole number in its last bits. */
const ROUNDER = 0xc00000;
export const LARGEST_EXPONENT = 40;

/** The natural logarithm of what is not negative, to float32's precision. That of 0 is -88. */
export function logarithm(x: Vector): Vector {
  // x is a power of two, times a number from √½ to √2.
  const power = plus(shiftRight(plus(bitsOf(x), word(ONE - ROOT_HALF)), MANTISSA_BITS), word(-127));
  const rest = fromBits(plus(bitsOf(x), times(power, word(-1 << MANTISSA_BITS))));
  const z = (rest - splat(1)) / (rest + splat(1));
  const u = z * z;
  return toVector(power) * splat(Math.LN2) + z * (splat(2) + u * (splat(2.0 / 3) + u * (splat(0.4) + u * splat(0.3))));
}

/** e to a power, kept far from overflow and from denormals. In float32, `Maths.exp` would put noise on a pitch. */
export function exponential(exponent: Vector): Vector {
  const clamped = Maths.clamp(exponent, splat(-LARGEST_EXPONENT), splat(LARGEST_EXPONENT));
  // It is a power of two, times Taylor's series for what is left.
  const power = clamped * splat(1 / Math.LN2) + splat(ROUNDER);
  const x = clamped - (power - splat(ROUNDER)) * splat(Math.LN2);
  const u = x * x;
  const tail = splat(1.0 / 24) + x * splat(1.0 / 120) + u * splat(1.0 / 720);
  const rest = splat(1) + (x + u * (splat(0.5) + x * splat(1.0 / 6) + u * tail));
  return fromBits(plus(bitsOf(rest), shiftLeft(bitsOf(power), MANTISSA_BITS)));
}
