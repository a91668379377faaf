/** The course of an envelope, as Tone and our synths play it. */
import { shapeOfCurve } from "@buttertone/tone/describe";
import type { EnvelopeCurve } from "tone";

type Curve = string | number[];

/** An envelope's options, with its times in seconds. */
export interface Shape {
  delay: number;
  attack: number;
  decay: number;
  sustain: number;
  release: number;
  attackCurve?: EnvelopeCurve;
  decayCurve?: string;
  releaseCurve?: EnvelopeCurve;
  exponent: number;
  /** Whether it is that of a synth that stops its oscillator after the decay, if it has no sustain. */
  stops: boolean;
}

/** An exponential segment turns into a straight line after this share of its time. */
const APPROACH = 0.9;

/** How much of its way a segment has left, at a share of its time. */
function remaining(curve: Curve, seconds: number, share: number): number {
  if (curve !== "exponential" || !seconds) return 1 - share;
  const approached = 200 ** ((-Math.min(share, APPROACH) * seconds) / Math.log1p(seconds));
  return approached * Math.min(1, (1 - share) / (1 - APPROACH));
}

function along(points: number[], share: number): number {
  const place = share * (points.length - 1);
  const i = Math.floor(place);
  return points[i] + (place - i) * ((points[i + 1] ?? 0) - points[i]);
}

/** Gives the level at a progress: from 0 to 1 is the attack, to 2 the decay, to 3 the sustain, and to 4 the release. */
export function levelsOf(shape: Shape): (progress: number) => number {
  const { attack, decay, sustain, release, decayCurve = "exponential" } = shape;
  const rise = shapeOfCurve(shape.attackCurve ?? "linear", "attackCurve");
  const fall = shapeOfCurve(shape.releaseCurve ?? "exponential", "releaseCurve");
  const rising = (share: number) => (Array.isArray(rise) ? along(rise, share) : 1 - remaining(rise, attack, share));
  const peak = attack > 0 ? rising(1) : 1;
  // With no time to decay in, Tone's envelope stays at its peak.
  const held = (decay > 0 && sustain < 1) || (shape.stops && sustain === 0) ? sustain : peak;
  const plain = (progress: number) => {
    if (progress <= 1) return attack > 0 ? rising(progress) : progress;
    if (progress <= 3) return held + (peak - held) * remaining(decayCurve, decay, Math.min(progress - 1, 1));
    return held * (Array.isArray(fall) ? along(fall, progress - 3) : remaining(fall, release, progress - 3));
  };
  return (progress) => Math.abs(plain(progress)) ** shape.exponent;
}
