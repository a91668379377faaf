/** Sine and cosine of half the angle that `hz` turns in one sample; both keep their digits at Nyquist. */
export function halfAngle(hz: number, sampleRate: number): [sine: number, cosine: number] {
  return [Math.sin((Math.PI * hz) / sampleRate), Math.sin((Math.PI * (sampleRate / 2 - hz)) / sampleRate)];
}

/** The analog frequency that the bilinear transform maps to `hz`: tan(π hz / sampleRate). */
export function warp(hz: number, sampleRate: number): number {
  const [sine, cosine] = halfAngle(hz, sampleRate);
  return sine / cosine;
}

export function unwarp(analog: number, sampleRate: number): number {
  return (Math.atan(analog) * sampleRate) / Math.PI;
}

/** The centre and Q of the band between two edges. */
export function bandBetween(
  [low, high]: readonly [number, number],
  sampleRate: number,
): { frequency: number; Q: number } {
  const [lower, upper] = [warp(low, sampleRate), warp(high, sampleRate)];
  const centre = Math.sqrt(lower * upper);
  return { frequency: unwarp(centre, sampleRate), Q: centre / (upper - lower) };
}
