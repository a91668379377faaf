/** The benchmark's input, and the check that a contender really filtered it. */
export const RATE = 48000;
export const SECONDS = 5;
export const FIXED_HZ = 1000;
export const SWEEP = { rate: 3, low: 200, high: 4000 };

export type Expectation =
  | "swept"
  | "fixed"
  | "equalised"
  | "unfiltered"
  | "silent"
  | "notes"
  | "sound"
  | "phased"
  | "wah"
  | "combed"
  | "limited"
  | "knob"
  | "vocoded";

export function noise(frames: number, seed: number): Float32Array<ArrayBuffer> {
  let state = seed;
  return Float32Array.from({ length: frames }, () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5);
}

/** The level of a stretch's slope over its own: 1.41 for white noise, and about cutoff / 12 kHz after a lowpass. */
function brightness(samples: Float32Array): number {
  let [slope, level] = [0, 0];
  for (let i = 1; i < samples.length; i++) {
    slope += (samples[i] - samples[i - 1]) ** 2;
    level += samples[i] ** 2;
  }
  return Math.sqrt(slope / level);
}

/** Throws unless the last third of a second of `samples` is noise that has had the expected treatment. */
export function checkSound(name: string, samples: Float32Array, expected: Expectation): void {
  const stretch = RATE / 30;
  const values = Array.from({ length: 10 }, (_, i) =>
    brightness(samples.subarray(-(i + 1) * stretch).subarray(0, stretch)),
  );
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const passes = {
    swept: max > 0.2 && max < 0.7 && min < max / 2.5,
    fixed: min > 0.05 && max < 0.25,
    equalised: min > 0.5 && Math.max(Math.abs(min - Math.SQRT2), Math.abs(max - Math.SQRT2)) > 0.05,
    unfiltered: min > 1.3,
    phased: min > 1.3,
    // White noise gains 4.4 dB at a resonance of 0.8.
    combed: min > 1 && samples.some((sample) => Math.abs(sample) > 1),
    wah: min > 0.1 && max < 0.6,
    // Sixteen limiters at -18 dBFS.
    limited: min > 1.3 && samples.subarray(-RATE).every((sample) => Math.abs(sample) < 2.02),
    knob: min < 0.4 && max > 1.3,
    vocoded: min > 0.2 && max < 1.1,
    notes: min > 0.01 && max < 0.9,
    sound: samples.every(Number.isFinite) && samples.subarray(-RATE).some(Boolean),
    silent: samples.every((sample) => sample === 0),
  };
  if (!passes[expected]) throw new Error(`${name} should sound ${expected}, but its brightness is ${min} to ${max}.`);
}
