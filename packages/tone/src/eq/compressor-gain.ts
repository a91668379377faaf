import { dbToGain, gainToDb, type Compressor } from "tone";

/**
 * The gain that a DynamicsCompressorNode adds by itself, which the Web Audio specification calls makeup gain: what its
 * curve takes off a full-scale input, to the power 0.6. The knee is the exponential that all three browsers use.
 */
function makeupGain(threshold: number, knee: number, ratio: number): number {
  const [start, end] = [threshold, threshold + knee].map(dbToGain);
  const bend = (level: number, k: number) => start + (1 - Math.exp(-k * (level - start))) / k;
  let [low, high] = [0.1, 10000];
  // The sharpness at which the knee ends with the slope of the ratio.
  for (let step = 0; step < 20; step++) {
    const k = Math.sqrt(low * high);
    if ((end * Math.exp(-k * (end - start))) / bend(end, k) < 1 / ratio) high = k;
    else low = k;
  }
  const full = end > 1 ? bend(1, low) : dbToGain(gainToDb(bend(end, low)) - (threshold + knee) / ratio);
  return full ** -0.6;
}

/** A compressor's linear gain at this moment. */
export function compressorGain({ threshold, knee, ratio, reduction }: Compressor): number {
  return dbToGain(reduction) * makeupGain(threshold.value, knee.value, ratio.value);
}
