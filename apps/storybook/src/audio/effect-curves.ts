/** The curves of the effects whose sweeps are out of reach, on the audio thread. */
import type { AutoWah, MultibandCompressor, Phaser } from "buttertone";
import { observe } from "buttertone/rx";
import { decibels, designCurve, HZ, threeBandCurves, type Curve } from "./curves.js";
import { SAMPLE_RATE } from "./session.js";

const warp = (hz: number) => Math.tan(Math.PI * Math.min(0.49, hz / SAMPLE_RATE));

/** At the two ends of its sweep. With A for the allpasses' response, the wet signal's is A / (1 - feedback × A). */
export function phaserCurves(phaser: Phaser): Curve[] {
  const { baseFrequency, octaves, stages, Q, feedback, wet } = phaser.get();
  const [dryGain, wetGain] = [Math.cos, Math.sin].map((share) => share((wet * Math.PI) / 2));
  return ["Bottom of the sweep", "Top"].map((label, end) => {
    const centre = warp(phaser.toFrequency(baseFrequency) * 2 ** (end * octaves));
    const levels = HZ.map((hz) => {
      const ratio = warp(hz) / centre;
      const phase = -2 * stages * Math.atan2(ratio / Q, 1 - ratio * ratio);
      const size = (constant: number, times: number) =>
        Math.hypot(constant + times * Math.cos(phase), times * Math.sin(phase));
      return decibels(size(dryGain, wetGain - dryGain * feedback) / Math.max(1e-3, size(1, -feedback)));
    });
    return { levels, label };
  });
}

/** Gives the swept filter's curve, at the cutoff that was last heard. */
export function followWah({ filter }: AutoWah): () => Curve[] {
  let heard: number | undefined;
  observe(filter).subscribe(({ frequency }) => (heard = frequency));
  return () => {
    const { design } = filter;
    return [designCurve({ ...design, frequency: heard ?? design.frequency })];
  };
}

/** Each band, less what its compressor takes off at present. */
export function compressorCurves({ input, low, mid, high }: MultibandCompressor): Curve[] {
  return threeBandCurves(input, [low.reduction, mid.reduction, high.reduction]);
}
