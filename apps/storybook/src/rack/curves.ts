import { Crossover, FilterBank, MultibandCompressor, MultibandSplit } from "buttertone";
import type { Curve, HasResponse } from "buttertone/ui";
import type * as Tone from "tone";
import { bandCurves } from "../audio/curves.js";

/** A curve for each of a node's paths. */
export function curvesOf(node: Tone.ToneAudioNode | undefined): Curve[] {
  if (node instanceof FilterBank) return node.voices.map((voice) => ({ node: voice }));
  if (node instanceof Crossover)
    return bandCurves(
      node,
      node.bands.map(() => ""),
    ).slice(1);
  if (node instanceof MultibandSplit || node instanceof MultibandCompressor)
    return bandCurves(node, ["", "", ""]).slice(1);
  return node && "getFrequencyResponse" in node ? [{ node: node as HasResponse }] : [];
}
