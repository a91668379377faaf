/** The curves of the effects whose sweeps are out of reach, on the audio thread. */
import type { AutoWah, FeedbackCombFilter, LowpassCombFilter, MultibandCompressor, Phaser } from "buttertone";
import { observe } from "buttertone/rx";
import { decibels, designCurve, filterCurve, HZ, threeBandCurves, type Curve } from "./curves.js";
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

/** What a one-pole lowpass that is 3.01 dB down at a cutoff does to each frequency. From Nyquist up it is off. */
function loopFilterOf(cutoff: number): (hz: number) => { gain: number; lag: number } {
  const middle = 2 - Math.cos((2 * Math.PI * cutoff) / SAMPLE_RATE);
  const pole = cutoff < SAMPLE_RATE / 2 ? middle - Math.sqrt(middle * middle - 1) : 0;
  return (hz) => {
    const angle = (2 * Math.PI * hz) / SAMPLE_RATE;
    const [re, im] = [1 - pole * Math.cos(angle), pole * Math.sin(angle)];
    return { gain: (1 - pole) / Math.hypot(re, im), lag: Math.atan2(im, re) };
  };
}

/** 1 / (1 - the loop's response). Where a peak falls between two of the plot's points, it is drawn at the nearer. */
export function combCurve(comb: FeedbackCombFilter | LowpassCombFilter): Curve {
  const damped = "loopDampening" in comb;
  const cutoff = damped ? Number(comb.loopDampening) : Infinity;
  const loopFilter = loopFilterOf(cutoff);
  const before = damped ? filterCurve(comb.input).levels : [];
  const resonance = comb.resonance.value;
  const seconds = Math.max(Number(comb.delayTime.value), 1 / SAMPLE_RATE);
  const fundamental = (resonance < 0 ? 0.5 : 1) / seconds;
  const delay = seconds - loopFilter(fundamental).lag / (2 * Math.PI * fundamental);
  const turnsAt = (hz: number) => hz * delay + loopFilter(hz).lag / (2 * Math.PI) + (resonance < 0 ? 0.5 : 0);
  const halfStep = Math.sqrt(HZ[1] / HZ[0]);
  const levels = HZ.map((hz, i) => {
    const peaks = Math.floor(turnsAt(hz * halfStep)) > Math.floor(turnsAt(hz / halfStep));
    const gain = Math.abs(resonance) * loopFilter(hz).gain;
    const size = Math.sqrt(1 + gain * gain - 2 * gain * (peaks ? 1 : Math.cos(2 * Math.PI * turnsAt(hz))));
    return (before[i] ?? 0) - decibels(size);
  });
  return { levels };
}

/** A comb and the dry sound together. With D for the delay's response, that is 1 + D / (1 - resonance × D). */
export function flangerCurve(delay: number, resonance: number): Curve {
  const size = (hz: number, times: number) => Math.sqrt(1 + times * (times + 2 * Math.cos(2 * Math.PI * hz * delay)));
  return { levels: HZ.map((hz) => decibels(size(hz, 1 - resonance) / size(hz, -resonance))) };
}
