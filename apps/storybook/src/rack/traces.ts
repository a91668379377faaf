import {
  AutoWah,
  BiquadFilter,
  Crossover,
  EQ3,
  FeedbackCombFilter,
  Filter,
  FilterBank,
  LowpassCombFilter,
  MultibandCompressor,
  MultibandSplit,
  OnePoleFilter,
  ParametricEQ,
  Phaser,
  PluckSynth,
  PolySynth,
} from "buttertone";
import type * as Tone from "tone";
import {
  bandCurves,
  designCurve,
  eqCurves,
  stringCurve,
  threeBandCurves,
  voiceCurve,
  type Curve,
} from "../audio/curves.js";
import { combCurve, compressorCurves, followWah, phaserCurves } from "../audio/effect-curves.js";
import { GAIN_RANGE } from "../ui/response-plot.js";

/** Gives the curves of any of our nodes, as they are when it is called. */
export function follow(node: Tone.ToneAudioNode): () => Curve[] {
  return node instanceof AutoWah ? followWah(node) : () => curvesOf(node);
}

function curvesOf(node: Tone.ToneAudioNode): Curve[] {
  if (node instanceof Filter || node instanceof ParametricEQ) return [designCurve(node.design)];
  if (node instanceof BiquadFilter || node instanceof OnePoleFilter) return [designCurve(node.design)];
  if (node instanceof FeedbackCombFilter || node instanceof LowpassCombFilter) return [combCurve(node)];
  if (node instanceof FilterBank) return node.voices.flatMap(curvesOf);
  if (node instanceof Crossover) return bandCurves(node, [...node.frequencies]).slice(1);
  if (node instanceof MultibandSplit) return threeBandCurves(node).slice(1);
  if (node instanceof EQ3) return eqCurves(node).slice(0, 1);
  if (node instanceof MultibandCompressor) return compressorCurves(node).slice(1);
  if (node instanceof Phaser) return phaserCurves(node).slice(0, 1);
  if (node instanceof PluckSynth) return [stringCurve(node)];
  if (node instanceof PolySynth) return [voiceCurve(node)];
  return "filter" in node ? curvesOf(node.filter as Filter) : [];
}

/** A curve as heights from 0 to 1, at few enough points for a module's small display. */
export function curveTrace({ levels }: Curve): number[] {
  const [bottom, top] = GAIN_RANGE;
  return levels.filter((_, i) => i % 4 === 0).map((level) => (level - bottom) / (top - bottom));
}

/** From a rising zero crossing, so that a steady wave stands still. */
export function scopeTrace(scope: Tone.Waveform): number[] {
  const samples = scope.getValue();
  const half = samples.length / 2;
  const start = Math.max(
    0,
    samples.subarray(0, half).findIndex((x, i) => x > 0 && samples[i - 1] <= 0),
  );
  return Array.from({ length: half / 4 }, (_, i) => 0.5 + 0.5 * samples[start + 4 * i]);
}
