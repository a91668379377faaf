import { noise } from "./measure.js";

/** Tone makes its noise, and picks where in it to start, with Math.random. While `body` runs, those numbers are always the same. */
export async function seeded(body) {
  const numbers = noise(2 ** 20).map((x) => (x + 1) / 2);
  let next = 0;
  const original = Math.random;
  Math.random = () => numbers[next++ % numbers.length];
  try {
    return await body();
  } finally {
    Math.random = original;
  }
}
