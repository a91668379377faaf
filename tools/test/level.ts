/** The size of one bin of the DFT, at a frequency in cycles a sample. */
export function levelAt(samples: Float32Array, cycles: number): number {
  const sum = (wave: (angle: number) => number) =>
    samples.reduce((total, x, i) => total + x * wave(2 * Math.PI * cycles * i), 0);
  return Math.hypot(sum(Math.sin), sum(Math.cos));
}
