import { List } from "../../platform/list";

/** The corners of the lowpasses lie two octaves apart, from this up. */
const LOWEST_HZ = 9;
export const POLES = 6;

/** The pole of one of the lowpasses. Each has half the gain of the one before. */
export function pinkPole(index: i32, sampleRate: f64): f64 {
  return Math.exp((-2 * Math.PI * LOWEST_HZ * Math.pow(4, index)) / sampleRate);
}

/** White noise through a sum of one-pole lowpasses, which falls by 3 dB an octave. Its level is arbitrary. */
export class PinkNoise {
  private readonly poles: List<f64> = List.of<f64>(POLES);
  private readonly lowpasses: List<f64> = List.of<f64>(POLES);
  private random: u32 = 1;

  constructor(sampleRate: f64) {
    for (let i = 0; i < POLES; i++) this.poles[i] = pinkPole(i, sampleRate);
  }

  /** Starts as if it had been running for long. Equal seeds give equal noise. */
  start(seed: u32): void {
    this.random = (seed * 0x9e3779b9) | 1;
    for (let i = 0; i < POLES; i++) this.lowpasses[i] = this.white() * sqrt((1 - this.poles[i]) / (1 + this.poles[i]));
  }

  next(): f64 {
    const white = this.white();
    let sum: f64 = 0;
    for (let i = 0; i < POLES; i++) {
      this.lowpasses[i] = white + this.poles[i] * (this.lowpasses[i] - white);
      sum = 2 * sum + this.lowpasses[i];
    }
    return sum;
  }

  copy(other: PinkNoise): void {
    this.random = other.random;
    for (let i = 0; i < POLES; i++) this.lowpasses[i] = other.lowpasses[i];
  }

  /** Marsaglia's xorshift, from -1 to 1. */
  private white(): f64 {
    this.random ^= this.random << 13;
    this.random ^= this.random >>> 17;
    this.random ^= this.random << 5;
    return <f64>(<i32>this.random) / 2147483648;
  }
}
