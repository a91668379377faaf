interface CombState {
  delayTime: number;
  resonance: number;
  /** Of the one-pole lowpass in the loop. At 0 there is none. */
  pole: number;
}

const lagOf = (pole: number, angle: number) => Math.atan2(pole * Math.sin(angle), 1 - pole * Math.cos(angle));
const gainOf = (pole: number, angle: number) => 1 / Math.sqrt(1 + pole * (pole - 2 * Math.cos(angle)));

/** The samples that the audio thread takes off the delay to keep the comb in tune: `loopFilterDelay` in dsp/delay.ts. */
function tuning(pole: number, length: number, feedback: number): number {
  const angle = ((feedback < 0 ? 1 : 2) * Math.PI) / length;
  let scaled = pole;
  for (let step = 0; step < 3; step++)
    scaled = pole * Math.max(Math.abs(feedback) * (1 - pole) * gainOf(scaled, angle), 0.25) ** (-1 / length);
  return Math.min(lagOf(scaled, angle) / angle, length / 2);
}

/** A comb's gain at a frequency: 1 / |1 - the response of its loop|. */
export function combGain({ delayTime, resonance, pole }: CombState, sampleRate: number): (hz: number) => number {
  const feedback = Math.min(Math.max(resonance, -1), 1);
  const length = Math.max(Math.min(delayTime, 1) * sampleRate, 1);
  const delay = length - tuning(pole, Math.max(length, 2), feedback);
  return (hz) => {
    const angle = (2 * Math.PI * hz) / sampleRate;
    const loop = feedback * (1 - pole) * gainOf(pole, angle);
    return 1 / Math.sqrt(Math.max(1 + loop * (loop - 2 * Math.cos(angle * delay + lagOf(pole, angle))), 1e-12));
  };
}
