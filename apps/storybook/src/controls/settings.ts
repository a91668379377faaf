/** Where a node's controls start, both on its own page and in the rack. A rack's link leaves these values out, so none may change. */
import { inside, type Settings } from "./described.js";

export const BIQUAD: Settings = { type: "lowpass", frequency: 1000, Q: 6, gain: 6 };
export const ONE_POLE: Settings = { type: "lowpass", frequency: 880 };
export const COMB: Settings = { delayTime: 0.004, resonance: 0.8 };
export const LOWPASS_COMB: Settings = { ...COMB, dampening: 3000, loopDampening: 6000 };
export const PHASER: Settings = { frequency: 0.3, baseFrequency: 300, octaves: 3, wet: 0.5, feedback: 0.6, Q: 0.7 };
export const WAH: Settings = { baseFrequency: 200, octaves: 5, sensitivity: -6, follower: 0.1, wet: 1 };
export const DJ: Settings = { position: -0.4, Q: 2, lowest: 60, highest: 12000, family: "butterworth", rolloff: -24 };
export const LIMITER: Settings = { ceiling: -6, gain: 12, attack: 0.005, release: 0.1, truePeak: true };
export const FOLLOWER: Settings = { attack: 0.005, release: 0.1 };
export const SPLITS: Settings = { lowFrequency: 400, highFrequency: 2500 };
export const STRING: Settings = {
  // A string rings only near 1, so it needs fine steps.
  resonance: { value: 0.99, step: 0.001 },
  dampening: 4000,
  loopDampening: 6000,
  attackNoise: 1,
  release: 4,
  volume: 0,
};

export const compressor = (band: string, threshold: number, ratio: number) => inside(`${band}.`, { threshold, ratio });
export const adsr = (path: string, attack: number, decay: number, sustain: number, release: number) =>
  inside(path, { attack, decay, sustain, release });
